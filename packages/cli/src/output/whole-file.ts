import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileError } from '../input/files.ts';
import { KeptElsewhereError, keepElsewhere } from './kept-elsewhere.ts';
import { beforeEnding } from './signals.ts';

const BUFFER_CHARACTERS = 1 << 16;

/** A file under its temporary name. */
interface Draft {
  readonly path: string;
  readonly file: number;
  /** Why it is not in the folder that was asked for, if it is not. */
  readonly refusal?: unknown;
}

export function temporaryFor(
  path: string,
  folder: string = dirname(path),
  processId: number = process.pid,
): string {
  return join(folder, `.${basename(path)}.${processId}.partial`);
}

/**
 * Writes a file whole or not at all: under another name, which is changed only at the end. An error
 * or a signal removes what was begun, and leaves any older file as it was. A finished file that
 * cannot take its place is kept under another name, which the error gives.
 */
export async function writeWhole(
  path: string,
  pieces: Iterable<string | Uint8Array> | AsyncIterable<string>,
): Promise<void> {
  let draft: Draft | undefined;
  let release: (() => void) | undefined;
  const discard = (): void => draft && rmSync(draft.path, { force: true });
  const write = (content: string | Uint8Array): Draft => {
    release ??= beforeEnding(discard);
    draft ??= openDraft(path);
    writeFileSync(draft.file, content);
    return draft;
  };
  try {
    let finished: Draft;
    try {
      let buffer = '';
      for await (const piece of pieces) {
        const isText = typeof piece === 'string';
        if (isText) buffer += piece;
        if (isText && buffer.length < BUFFER_CHARACTERS) continue;
        write(buffer);
        if (!isText) write(piece);
        buffer = '';
        // Lets a signal be handled.
        await new Promise(setImmediate);
      }
      finished = write(buffer);
      fsyncSync(finished.file);
    } finally {
      if (draft !== undefined) closeSync(draft.file);
    }
    putInPlace(finished, path);
  } catch (error) {
    if (!(error instanceof KeptElsewhereError)) discard();
    throw fileError(error, 'write', path);
  } finally {
    release?.();
  }
}

/** The folder may have gone during the work, as a network drive does. */
function openDraft(target: string): Draft {
  let refusal: unknown;
  for (const folder of [dirname(target), '.', tmpdir()]) {
    const path = temporaryFor(target, folder);
    try {
      return { path, file: openSync(path, 'w'), refusal };
    } catch (error) {
      refusal ??= error;
    }
  }
  throw refusal;
}

function putInPlace(draft: Draft, target: string): void {
  let { refusal } = draft;
  if (refusal === undefined) {
    try {
      renameSync(draft.path, target);
      return;
    } catch (error) {
      refusal = error;
    }
  }
  throw keepElsewhere(draft.path, target, refusal);
}
