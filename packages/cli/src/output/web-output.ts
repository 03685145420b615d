import {
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { type FoodWeb, InputError, counted } from '@foodweb/core';
import { CHEDDAR_FILES, cheddarFiles, webCsv, webGraphml, webJson } from '@foodweb/formats';
import { fileError, tablesIn } from '../input/files.ts';
import type { Flags } from '../input/flags.ts';
import { printBlocks, printable } from './terminal.ts';
import { requireWritable, writeWhole } from './whole-file.ts';

const WRITERS = { json: webJson, csv: webCsv, graphml: webGraphml };
const FORMATS = ['json', 'csv', 'graphml', 'cheddar'] as const;
type Format = (typeof FORMATS)[number];

/** Writes a web to --out, or prints it. `inputs` are the files and folders that must not be replaced. */
export async function deliverWeb(
  web: FoodWeb,
  flags: Flags,
  inputs: readonly string[] = [],
): Promise<void> {
  const path = flags.text('out');
  const format = formatOf(flags);
  if (path === undefined) {
    if (format === 'cheddar')
      throw new InputError('A cheddar community is a folder. Name it with --out.');
    if (format !== 'json' && flags.has('json'))
      throw new InputError(`--json and --to ${format} cannot both be printed. Add --out.`);
    process.stdout.write(WRITERS[format](web));
    return;
  }
  refuseReplacing(path, inputs);
  if (format === 'cheddar') writeFolder(path, cheddarFiles(web));
  else {
    requireWritable(path);
    await writeWhole(path, [WRITERS[format](web)]);
  }
  if (flags.has('json')) process.stdout.write(webJson(web));
  else {
    if (web.assumptions.length > 0)
      printBlocks([{ kind: 'list', title: 'Assumed', items: web.assumptions }]);
    console.log(
      `Wrote ${printable(path)}: ${web.species.length} species, ${counted(web.links.length, 'link')}`,
    );
  }
}

function formatOf(flags: Flags): Format {
  const [path, chosen] = [flags.text('out'), flags.choice('to', FORMATS)];
  if (path === undefined) return chosen ?? 'json';
  const extension = /[/\\]$/.test(path) ? '' : extname(path).slice(1).toLowerCase();
  const implied = FORMATS.find((format) => format === extension);
  if (chosen !== undefined && implied !== undefined && chosen !== implied)
    throw new InputError(`--to says ${chosen}, but ${path} ends in .${extension}.`);
  const format = chosen ?? implied ?? (extension === '' ? 'cheddar' : undefined);
  if (format !== undefined) return format;
  throw new InputError(
    `--out must end in .json, .csv or .graphml, or be a folder for cheddar, and ${path} does not. Or choose the format with --to.`,
  );
}

function refuseReplacing(path: string, inputs: readonly string[]): void {
  const identity = (name: string): string | undefined => {
    try {
      return realpathSync(name);
    } catch {
      // What cannot be found cannot be lost.
      return undefined;
    }
  };
  const target = identity(path);
  const read = inputs
    .filter((input) => identity(input) !== undefined)
    .flatMap((input) => [input, ...(statSync(input).isDirectory() ? tablesIn(input) : [])]);
  if (
    target !== undefined &&
    read.some(
      (input) =>
        identity(input) === target && (inputs.includes(input) || extname(input) !== '.json'),
    )
  )
    throw new InputError(
      `${path} is an input of this command, and would be lost. Choose another --out.`,
    );
}

/** Fills a folder under another name, and renames it at the end. It replaces only an older community. */
function writeFolder(path: string, files: ReadonlyMap<string, string>): void {
  const target = resolve(path);
  const [fresh, old] = ['partial', 'old'].map((end) =>
    join(dirname(target), `.${basename(target)}.${process.pid}.${end}`),
  );
  try {
    const existing = statSync(target, { throwIfNoEntry: false });
    if (existing?.isDirectory() === false)
      throw new InputError(`Cannot write ${path}: it is not a folder.`);
    const foreign =
      existing && readdirSync(target).find((name) => !CHEDDAR_FILES.some((own) => own === name));
    if (foreign !== undefined)
      throw new InputError(
        `Cannot write ${path}: it holds other files, such as ${foreign}. Choose a new folder.`,
      );
    mkdirSync(fresh);
    try {
      for (const [name, text] of files) writeFileSync(join(fresh, name), text, { flush: true });
      if (existing !== undefined) renameSync(target, old);
      try {
        renameSync(fresh, target);
      } catch (error) {
        if (existing !== undefined) renameSync(old, target);
        throw error;
      }
      rmSync(old, { recursive: true, force: true });
    } finally {
      rmSync(fresh, { recursive: true, force: true });
    }
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}
