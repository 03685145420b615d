import type { SourceFile } from '@foodweb/formats';
import type { Data, FileReport, ModelChoice, Opened, Reading } from '../protocol.ts';
import { Draft } from './draft.ts';

/** The web and the files beside it, at one moment. */
export interface Inputs extends Data {
  readonly draft: Draft;
  /** The models that suit the web. */
  readonly models: readonly ModelChoice[];
  /** The web's files, and what was made of them. An example has none to read again. */
  readonly sources: readonly SourceFile[];
  readonly report?: FileReport;
  /** The files that came with an example, and go with it. */
  readonly invented: readonly SourceFile[];
}

/** The inputs after some files, or an example, have been opened. */
export function withOpened(
  before: Inputs,
  { web, files, workbook, report }: Opened,
  reading: Reading,
): Inputs {
  if (web === undefined) return { ...before, reading, files: { ...before.files, ...files } };
  const isExample = web.sources.length === 0;
  // Surveys may be opened before their web. But they do not suit an example, and a workbook has its own.
  const keepsFiles = !isExample && workbook === undefined;
  const kept = Object.entries(before.files).filter(
    ([, file]) => keepsFiles && !before.invented.includes(file),
  );
  return {
    draft: new Draft(web.file),
    models: web.models,
    sources: web.sources,
    report,
    workbook,
    reading,
    files: { ...Object.fromEntries(kept), ...files },
    invented: isExample ? Object.values(files) : [],
  };
}

/** The inputs after the web's own files have been read with other settings. Edits stay if they read the same. */
export function withReread(before: Inputs, { web, report }: Opened, reading: Reading): Inputs {
  if (web === undefined) return before;
  const isSame = JSON.stringify(web.file) === JSON.stringify(before.draft.original);
  return {
    ...before,
    reading,
    report,
    models: web.models,
    draft: isSame ? before.draft : new Draft(web.file),
  };
}
