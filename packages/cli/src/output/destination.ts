import { closeSync, openSync, rmSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '@foodweb/core';
import { fileError, tablesIn } from '../input/files.ts';
import { temporaryFor } from './whole-file.ts';

/** Fails now, and not after the work, if a file cannot be written or is one of the `inputs`. */
export function checkDestination(path: string, inputs: readonly string[]): void {
  try {
    const probe = temporaryFor(path);
    closeSync(openSync(probe, 'w'));
    rmSync(probe);
    refuseReplacing(path, inputs);
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isFile() === false)
      throw new InputError(`Cannot write ${path}: it is not a plain file.`);
    if (existing !== undefined) tryOpening(path);
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

/** Windows refuses this for a file that Excel holds. The file is left as it was. */
function tryOpening(path: string): void {
  try {
    closeSync(openSync(path, 'r+'));
  } catch (error) {
    // Elsewhere, it takes only the folder's permission to replace a file.
    if (!(error instanceof Error && 'code' in error && error.code === 'EACCES')) throw error;
  }
}

/** Links are followed, and a folder stands for its tables too. */
export function refuseReplacing(path: string, inputs: readonly string[]): void {
  const lost = identity(path) === undefined ? [] : [path, ...readIn(path)].map(identity);
  const read = inputs
    .filter((input) => identity(input) !== undefined)
    .flatMap((input) => [input, ...readIn(input)]);
  if (read.some((input) => lost.includes(identity(input))))
    throw new InputError(
      `${path} is an input of this command, or holds one, and would be lost. Choose another --out.`,
    );
}

/** JSON in a folder is read only if there is no table beside it. */
function readIn(input: string): string[] {
  const files = statSync(input).isDirectory() ? tablesIn(input) : [];
  const tables = files.filter((file) => extname(file) !== '.json');
  return tables.length > 0 ? tables : files;
}

function identity(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}/${ino}`;
  } catch {
    // What cannot be found cannot be lost.
    return undefined;
  }
}
