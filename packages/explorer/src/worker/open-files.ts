// Files that were picked or dropped together, sorted into a web and its time series.
import { canModelProblems } from '@foodweb/can';
import { yearsText } from '@foodweb/can/internal';
import {
  type FoodWeb,
  InputError,
  type WebFile,
  counted,
  createWeb,
  toWebFile,
  webWarnings,
} from '@foodweb/core';
import { type ReadOptions, type SourceFile, readCanModel, readWeb } from '@foodweb/formats';
import {
  WEB_EXTENSIONS,
  holdsOnlySeries,
  isCanWorkbook,
  seriesUses,
} from '@foodweb/formats/internal';
import type { Opened, Use } from '../protocol.ts';
import { reported } from './file-report.ts';
import { registry, usualModels } from './models.ts';

const USE_NAMES = { observed: 'observations', catch: 'catches', forcing: 'a forcing' } as const;

export const EMPTY_WEB: WebFile = { format: 1, species: [], links: [] };

interface Sorted extends Pick<Opened, 'web' | 'files' | 'workbook'> {
  readonly contents?: string;
}

/** Without `currentWeb`, all the files are taken as a web's. */
export function openFiles(
  files: readonly SourceFile[],
  reading: ReadOptions,
  currentWeb?: WebFile,
): Opened {
  const { value, report } = reported(reading, (options) => sortFiles(files, options, currentWeb));
  const { contents, ...sorted } = value ?? { files: {} };
  return { ...sorted, report: { ...report, contents } };
}

function sortFiles(
  given: readonly SourceFile[],
  options: ReadOptions,
  currentWeb?: WebFile,
): Sorted {
  const files = given.length === 1 ? given : withoutStrays(given, options);
  const workbook = files.find(isCanWorkbook);
  if (workbook !== undefined) {
    if (files.length > 1)
      throw new InputError(
        `${workbook.name} is an RCaN workbook, which holds its own data. Open it alone.`,
      );
    return openWorkbook(workbook, options);
  }
  // A first look must not repeat what the readers will say.
  const quiet = { ...options, warn: undefined, account: undefined };
  const series =
    currentWeb === undefined ? [] : files.filter((file) => holdsOnlySeries(file, quiet));
  const sources = files.filter((file) => !series.includes(file));
  const isSeriesAlone = currentWeb !== undefined && series.length > 0 && sources.length === 0;
  const web = isSeriesAlone ? createWeb(currentWeb) : readWeb(sources, options);

  const uses: Partial<Record<Use, SourceFile>> = {};
  for (const file of series) {
    for (const use of seriesUses(file, web, quiet)) {
      const first = (uses[use] ??= file);
      if (first !== file)
        options.warn?.(
          `${file.name} was not used as ${USE_NAMES[use]}, since ${first.name} was. To use it, choose it in its own row.`,
        );
    }
  }
  if (isSeriesAlone) return { files: uses };
  for (const warning of webWarnings(web, registry.traits())) options.warn?.(warning);
  return { web: openedWeb(web, sources), files: uses };
}

/** A mistake anywhere in the workbook refuses it, so that all its mistakes are listed together. */
function openWorkbook(workbook: SourceFile, options: ReadOptions): Sorted {
  const { years, constraints } = readCanModel(workbook, { ...options, check: canModelProblems });
  const { value: web, report } = reported(options, (own) => readWeb([workbook], own));
  if (web === undefined)
    options.warn?.(`It can be reconstructed, but not used as a web. ${report.problem}`);
  return {
    web:
      web === undefined
        ? { file: { ...EMPTY_WEB, name: workbook.name }, models: [], sources: [workbook] }
        : openedWeb(web, [workbook]),
    workbook,
    files: {},
    contents: `An RCaN workbook for ${yearsText(years)}, with ${counted(constraints.length, 'constraint')}. It holds its own data.`,
  };
}

function openedWeb(web: FoodWeb, sources: readonly SourceFile[]): Opened['web'] {
  return {
    file: { name: nameFrom(sources), ...toWebFile(web) },
    models: usualModels(web),
    sources,
  };
}

/** The name of a single file, or that of the folder of several. */
export function nameFrom(sources: readonly SourceFile[]): string | undefined {
  const path = sources[0].name.split('/');
  return sources.length === 1 ? path.at(-1)?.replace(/\.[^.]+$/, '') : path.at(-2);
}

/** A folder also holds notes, hidden files and Excel's lock files. */
function withoutStrays(
  files: readonly SourceFile[],
  { account }: ReadOptions,
): readonly SourceFile[] {
  const isStray = ({ name }: SourceFile): boolean =>
    /(?:^|\/)(?:[.~]|readme|licen[cs]e)[^/]*$/i.test(name) ||
    (name.includes('/') &&
      !WEB_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension)));
  for (const { name } of files.filter(isStray))
    account?.({ source: name, outcome: 'left out', detail: 'not a file of a web, by its name' });
  return files.filter((file) => !isStray(file));
}
