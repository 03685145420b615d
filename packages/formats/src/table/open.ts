import { InputError } from '@foodweb/core';
import type { ReadOptions, SourceFile } from '../source.ts';
import { decodeText, refuseOversize } from './decode.ts';
import { readDelimited } from './delimited.ts';
import type { Sheet, SheetLimits } from './sheet.ts';
import { refuseUnreadFormat } from './unread-formats.ts';
import { isZip } from './unpack.ts';
import { readWorkbook } from './workbook.ts';

/** A file, ready for the readers to look at. */
export interface OpenedFile extends SourceFile {
  /** Decoded, with plain line ends. Undefined if the file is not text. */
  readonly text?: string;
  /** The first characters of the text, after any space; or else the first bytes, one character each. */
  readonly start: string;
}

const START_LENGTH = 4096;

export function openFile(file: SourceFile, options: ReadOptions): OpenedFile {
  const { name, bytes } = file;
  refuseOversize(name, bytes.length);
  const text = isZip(file) ? undefined : decodeText(file, options);
  const start =
    text?.trimStart().slice(0, START_LENGTH) ??
    String.fromCodePoint(...bytes.subarray(0, START_LENGTH));
  return { name, bytes, text, start };
}

export function isJson({ name, text, start }: OpenedFile): boolean {
  if (text === undefined) return false;
  return /^(?:\{|\[\s*[[{\]])/.test(start) || (/\.json$/i.test(name) && /^[[/]/.test(start));
}

/** The sheets of a workbook, or the one sheet of delimited text. */
export function sheetsOf(file: OpenedFile, limits: SheetLimits, options: ReadOptions): Sheet[] {
  refuseUnreadFormat(file.name, file.start);
  if (isZip(file)) return readWorkbook(file, limits, options);
  if (file.text === undefined) throw new InputError(`${file.name} is not a text file.`);
  return [readDelimited(file.name, file.text, limits)];
}
