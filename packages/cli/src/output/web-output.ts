import { extname, resolve } from 'node:path';
import { blocksText, listIfAny } from '@foodweb/analysis/internal';
import { type FoodWeb, InputError, counted } from '@foodweb/core';
import { cheddarFiles, webJson } from '@foodweb/formats';
import { WEB_FORMATS, WEB_WRITERS, type WebFormat } from '@foodweb/formats/internal';
import type { Flags } from '../input/flags.ts';
import { showActivity } from '../progress/progress.ts';
import { checkDestination, refuseReplacing } from './destination.ts';
import type { Output } from './output.ts';
import { printBlocks, printLine, width } from './terminal.ts';
import { writeWhole } from './whole-file.ts';
import { writeFolder } from './whole-folder.ts';

const MOST_ROWS = 26;

/** Writes a web to --out, or prints it. `inputs` are the files and folders that must not be replaced. */
export async function deliverWeb(
  web: FoodWeb,
  flags: Flags,
  inputs: readonly string[] = flags.inputs(),
): Promise<void> {
  const path = flags.text('out');
  const format = formatOf(flags);
  showActivity('Writing the web');
  if (path === undefined) {
    if (format === 'cheddar')
      throw new InputError('A cheddar community is a folder. Name it with --out.');
    if (format !== 'json' && flags.has('json'))
      throw new InputError(`--json and --to ${format} cannot both be printed. Add --out.`);
    process.stdout.write(WEB_WRITERS[format](web));
    return;
  }
  if (format === 'cheddar') {
    refuseReplacing(path, inputs);
    writeFolder(path, cheddarFiles(web));
  } else {
    checkDestination(path, inputs);
    await writeWhole(path, [WEB_WRITERS[format](web)]);
  }
  if (flags.has('json')) process.stdout.write(webJson(web));
  else {
    printAssumptions(web.assumptions, flags.has('verbose'));
    printLine(`Wrote ${path}: ${web.species.length} species, ${counted(web.links.length, 'link')}`);
  }
}

/** If they would not fit one screen, the longest are left to --verbose. */
function printAssumptions(assumptions: readonly string[], verbose: boolean): void {
  const rowsOf = (items: readonly string[]): number =>
    blocksText(listIfAny('Assumed', items), width()).split('\n').length;
  const shown = [...assumptions];
  for (const longest of assumptions.toSorted((a, b) => b.length - a.length)) {
    if (verbose || rowsOf(shown) <= MOST_ROWS) break;
    shown.splice(shown.indexOf(longest), 1);
  }
  if (shown.length > 0) printBlocks(listIfAny('Assumed', shown));
  if (shown.length < assumptions.length)
    printLine(
      `--verbose also prints ${counted(assumptions.length - shown.length, 'longer assumption')}.`,
    );
}

/** A file for a web, beside a result's. It fails now, and not after the work, if it cannot be written. */
export function webDestination(
  path: string,
  output: Output,
): { write(web: FoodWeb): Promise<void> } {
  const format = WEB_FORMATS.find((name) => name === extname(path).slice(1).toLowerCase());
  if (format === undefined || format === 'cheddar')
    throw new InputError(`A web's file must end in .json, .csv or .graphml, and ${path} does not.`);
  if (output.path !== undefined && resolve(output.path) === resolve(path))
    throw new InputError(`${path} cannot hold both the result and the web.`);
  checkDestination(path, output.flags.inputs());
  return {
    async write(web: FoodWeb): Promise<void> {
      const written = await output.writeFile(path, [WEB_WRITERS[format](web)]);
      if (written === path && !output.printsJson) printLine(`Wrote ${path}\n`);
    },
  };
}

function formatOf(flags: Flags): WebFormat {
  const [path, chosen] = [flags.text('out'), flags.choice('to', WEB_FORMATS)];
  if (path === undefined) return chosen ?? 'json';
  const extension = /[/\\]$/.test(path) ? '' : extname(path).slice(1).toLowerCase();
  const implied = WEB_FORMATS.find((format) => format === extension);
  if (chosen !== undefined && implied !== undefined && chosen !== implied)
    throw new InputError(`--to says ${chosen}, but ${path} ends in .${extension}.`);
  const format = chosen ?? implied ?? (extension === '' ? 'cheddar' : undefined);
  if (format !== undefined) return format;
  throw new InputError(
    `--out must end in .json, .csv or .graphml, or be a folder for cheddar, and ${path} does not. Or choose the format with --to.`,
  );
}
