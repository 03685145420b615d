import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileError } from '../input/files.ts';

const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const BUFFER_CHARACTERS = 1 << 16;

/**
 * Writes a file whole or not at all: under another name, which is changed only at the end. An error
 * or a signal removes what was begun, and leaves any older file as it was.
 */
export async function writeWhole(
  path: string,
  pieces: Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
  const discard = (): void => rmSync(temporary, { force: true });
  const handlers = [
    ...Object.entries(SIGNAL_STATUS).map(
      ([signal, status]) => [signal, (): never => process.exit(status)] as const,
    ),
    ['exit', discard] as const,
  ];
  let file: number | undefined;
  // Not before there is something to write: while signals are handled, a busy thread cannot be interrupted.
  const begin = (): number => {
    for (const [signal, handler] of handlers) process.on(signal, handler);
    return openSync(temporary, 'w');
  };
  try {
    try {
      let buffer = '';
      for await (const piece of pieces) {
        buffer += piece;
        if (buffer.length < BUFFER_CHARACTERS) continue;
        writeFileSync((file ??= begin()), buffer);
        buffer = '';
        // Lets a signal be handled.
        await new Promise(setImmediate);
      }
      writeFileSync((file ??= begin()), buffer);
      fsyncSync(file);
    } finally {
      if (file !== undefined) closeSync(file);
    }
    renameSync(temporary, path);
  } catch (error) {
    discard();
    throw fileError(error, 'write', path);
  } finally {
    for (const [signal, handler] of handlers) process.off(signal, handler);
  }
}
