import { type Bytes, type Pages, hasBit, joined, part } from './pages.ts';

export type AccessValue = number | string | boolean | undefined;

export interface AccessColumn {
  readonly name: string;
  readonly type: number;
  /** Its place in a row's mask of the cells that have a value. */
  readonly number: number;
  /** Where its cell starts, if it has a fixed length. */
  readonly offset?: number;
  readonly length: number;
  /** Its place among the cells of varying length. */
  readonly varyingIndex: number;
}

const TYPES = { boolean: 1, byte: 2, short: 3, long: 4, single: 6, double: 7, text: 10, memo: 12 };
const MEMO_IN_ROW = 0x80;
const MEMO_IN_ONE_PIECE = 0x40;
const MOST_MEMO_PIECES = 1000;
const SINGLE_DIGITS = 9;

/** One cell of a row. It is undefined if it is empty. */
export function cellValue(pages: Pages, row: Bytes, column: AccessColumn): AccessValue {
  const columnCount = row.getUint16(0, true);
  const maskAt = row.byteLength - Math.ceil(columnCount / 8);
  // A row that is older than a column has no cell for it.
  const hasValue = column.number < columnCount && hasBit(row, maskAt, column.number);
  if (column.type === TYPES.boolean) return hasValue;
  if (!hasValue) return undefined;
  if (column.offset !== undefined)
    return decode(pages, row, 2 + column.offset, 2 + column.offset + column.length, column);
  // The offsets of the varying cells stand in reverse order before their count, which precedes the mask.
  const offsetAt = maskAt - 4 - 2 * column.varyingIndex;
  return decode(
    pages,
    row,
    row.getUint16(offsetAt, true),
    row.getUint16(offsetAt - 2, true),
    column,
  );
}

function decode(
  pages: Pages,
  row: Bytes,
  start: number,
  end: number,
  column: AccessColumn,
): AccessValue {
  switch (column.type) {
    case TYPES.byte:
      return row.getUint8(start);
    case TYPES.short:
      return row.getInt16(start, true);
    case TYPES.long:
      return row.getInt32(start, true);
    case TYPES.single:
      return asTyped(row.getFloat32(start, true));
    case TYPES.double:
      return row.getFloat64(start, true);
    case TYPES.text:
      return decodeText(part(row, start, end));
    case TYPES.memo:
      return decodeText(memoBytes(pages, part(row, start, end)));
    default:
      throw new RangeError(`the column ${column.name} is neither a number nor text`);
  }
}

/** The shortest decimal that single precision stores as this value: 0.03, and not 0.029999999329. */
function asTyped(single: number): number {
  if (Number.isInteger(single) && Math.abs(single) < 2 ** 24) return single;
  // Single precision keeps any six digits, so fewer need no trial of their own.
  for (let digits = 6; digits < SINGLE_DIGITS; digits++) {
    const short = Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short;
  }
  return Number(single.toPrecision(SINGLE_DIGITS));
}

/** UTF-16. After the mark FF FE, a character takes one byte, and each 0 switches between one and two. */
export function decodeText(bytes: Bytes): string {
  const isPacked = bytes.byteLength >= 2 && bytes.getUint16(0, true) === 0xfeff;
  let width = isPacked ? 1 : 2;
  let at = isPacked ? 2 : 0;
  let text = '';
  while (at < bytes.byteLength) {
    if (isPacked && bytes.getUint8(at) === 0) {
      width = 3 - width;
      at++;
    } else {
      text += String.fromCharCode(width === 1 ? bytes.getUint8(at) : bytes.getUint16(at, true));
      at += width;
    }
  }
  return text;
}

/** Long text stands in its row, in another row, or in a chain of rows. */
function memoBytes(pages: Pages, cell: Bytes): Bytes {
  const length = cell.getUint32(0, true) & 0xffffff;
  const storage = cell.getUint8(3);
  if (storage === MEMO_IN_ROW) return part(cell, 12, 12 + length);
  let pointer = cell.getUint32(4, true);
  if (storage === MEMO_IN_ONE_PIECE) return part(pages.rowAt(pointer), 0, length);
  const pieces: Bytes[] = [];
  while (pointer !== 0) {
    if (pieces.length === MOST_MEMO_PIECES) throw new RangeError('a text has no end');
    const row = pages.rowAt(pointer);
    pieces.push(part(row, 4));
    pointer = row.getUint32(0, true);
  }
  return part(joined(pieces), 0, length);
}
