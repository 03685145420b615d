import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '@foodweb/core';
import { fileError } from '../input/files.ts';

const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const BUFFER_CHARACTERS = 1 << 20;

/** Fails now, and not after the work, if a file cannot be written. */
export function requireWritable(path: string): void {
  try {
    accessSync(`${dirname(path)}/`, constants.W_OK);
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
      throw new InputError(`Cannot write ${path}: it is not a plain file.`);
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

/**
 * Writes a file whole or not at all: under another name, which is changed only at the end. An error
 * or a signal removes what was begun, and leaves any older file as it was.
 */
export async function writeWhole(
  path: string,
  pieces: Iterable<string | Uint8Array> | AsyncIterable<string>,
): Promise<void> {
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
  const discard = (): void => rmSync(temporary, { force: true });
  const handlers = Object.entries(SIGNAL_STATUS).map(
    ([signal, status]) => [signal, (): never => process.exit(status)] as const,
  );
  for (const [signal, handler] of [...handlers, ['exit', discard] as const])
    process.on(signal, handler);
  try {
    const file = openSync(temporary, 'w');
    try {
      let buffer = '';
      for await (const piece of pieces) {
        if (typeof piece === 'string') buffer += piece;
        if (typeof piece === 'string' && buffer.length < BUFFER_CHARACTERS) continue;
        writeFileSync(file, buffer);
        if (typeof piece !== 'string') writeFileSync(file, piece);
        buffer = '';
        // Lets a signal be handled.
        await new Promise(setImmediate);
      }
      writeFileSync(file, buffer);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, path);
  } catch (error) {
    discard();
    throw fileError(error, 'write', path);
  } finally {
    for (const [signal, handler] of [...handlers, ['exit', discard] as const])
      process.off(signal, handler);
  }
}
