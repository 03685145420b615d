import { InputError } from '@foodweb/core';
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import { Inflate, unzipSync, zipSync } from 'fflate';
import type { SourceFile } from '../source.ts';

/** Deflate expands at most a thousandfold, so one piece cannot pass the limit by much. */
const PIECE_BYTES = 1 << 13;
const MOST_PARTS = 2000;
const STORED = 0;
const DEFLATED = 8;
const END_RECORD = 0x06054b50;
const PART_RECORD = 0x02014b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_FIELD = 1;
/** In place of a size or an offset: the true one is among the ZIP64 records. */
const SEE_ZIP64 = 0xffffffff;

export function isZip({ bytes }: SourceFile): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/**
 * The archive with each part revised and nothing compressed, so that whatever reads it next meets no surprise. Its
 * stated size is checked before anything is inflated, and its true size all the while.
 */
export function unpacked(
  { name, bytes }: SourceFile,
  revise: (path: string, content: Uint8Array) => Uint8Array,
): Uint8Array {
  const refuseBeyondLimit = (size: number): void => {
    if (size <= WEB_LIMITS.bytes) return;
    throw new InputError(
      `${name} unpacks to more than the limit of ${WEB_LIMITS.bytes / 1e6} MB. Remove unused sheets and columns, or save the tables as CSV.`,
    );
  };
  const parts: { path: string; size: number; compression: number }[] = [];
  let stated = 0;
  unzipSync(bytes, {
    filter: ({ name: path, size, originalSize, compression }) => {
      refuseBeyondLimit((stated += originalSize));
      if (parts.push({ path, size, compression }) > MOST_PARTS)
        throw new InputError(`${name} has more than ${MOST_PARTS} parts. Remove unused sheets.`);
      return false;
    },
  });
  const starts = dataOffsets(bytes, parts.length);
  let total = 0;
  const contents = parts.map(({ path, size, compression }, k): [string, Uint8Array] => {
    const data = bytes.subarray(starts[k], starts[k] + size);
    const count = (length: number): void => refuseBeyondLimit((total += length));
    if (compression === DEFLATED) return [path, inflated(data, count)];
    if (compression !== STORED) throw new RangeError(`unknown compression ${compression}`);
    count(size);
    return [path, data];
  });
  const revised = contents.map(([path, content]) => [path, revise(path, content)] as const);
  return zipSync(Object.fromEntries(revised), { level: 0 });
}

function inflated(data: Uint8Array, count: (bytes: number) => void): Uint8Array {
  const pieces: Uint8Array[] = [];
  const stream = new Inflate((piece) => {
    count(piece.length);
    pieces.push(piece);
  });
  for (let at = 0; at < data.length; at += PIECE_BYTES)
    stream.push(data.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= data.length);
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** Where each part's data begin. fflate lists the parts, but inflates them only without a limit. */
function dataOffsets(bytes: Uint8Array, count: number): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  let end = bytes.length - 22;
  while (end > 0 && long(end) !== END_RECORD) end--;
  // The files are small, so the low half of a 64-bit offset is all of it.
  const isZip64 = end >= 20 && long(end - 20) === ZIP64_LOCATOR;
  let record = isZip64 ? long(long(end - 12) + 48) : long(end + 16);
  const zip64Offset = (): number => {
    let field = record + 46 + short(record + 28);
    while (short(field) !== ZIP64_FIELD) field += 4 + short(field + 2);
    const sizes = [record + 20, record + 24].filter((at) => long(at) === SEE_ZIP64).length;
    return long(field + 4 + 8 * sizes);
  };
  return Array.from({ length: count }, () => {
    if (long(record) !== PART_RECORD) throw new RangeError('its directory is damaged');
    const header = long(record + 42) === SEE_ZIP64 ? zip64Offset() : long(record + 42);
    record += 46 + short(record + 28) + short(record + 30) + short(record + 32);
    return header + 30 + short(header + 26) + short(header + 28);
  });
}
