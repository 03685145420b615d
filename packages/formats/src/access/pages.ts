// The pages of an Access file of the year 2000 or later (Jet 4 and ACE), as the mdbtools and Jackcess projects describe them.

export const PAGE_BYTES = 4096;
export const PAGE_TYPES = { data: 1, definition: 2, usage: 5 } as const;

const ROW_COUNT_AT = 12;
const ROW_OFFSETS_AT = 14;
const OFFSET_MASK = 0x1fff;
const DELETED = 0x8000;
/** The row outgrew its page, and holds only a pointer to its new place. */
const MOVED = 0x4000;
const MOST_MOVES = 100;

/** A stretch of the file. A read beyond its end throws a RangeError, as does any other sign of damage. */
export type Bytes = DataView;

export function part(bytes: Bytes, start: number, end: number = bytes.byteLength): Bytes {
  if (!(start >= 0 && start <= end && end <= bytes.byteLength))
    throw new RangeError('a part lies outside its page');
  return new DataView(bytes.buffer, bytes.byteOffset + start, end - start);
}

export function joined(parts: readonly Bytes[]): Bytes {
  const whole = new Uint8Array(parts.reduce((sum, { byteLength }) => sum + byteLength, 0));
  let at = 0;
  for (const { buffer, byteOffset, byteLength } of parts) {
    whole.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    at += byteLength;
  }
  return new DataView(whole.buffer);
}

export class Pages {
  readonly count: number;
  private readonly file: Bytes;

  constructor(bytes: Uint8Array) {
    this.file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.count = Math.floor(bytes.length / PAGE_BYTES);
  }

  page(number: number, type: keyof typeof PAGE_TYPES): Bytes {
    if (number >= this.count) throw new RangeError('it is cut short');
    const page = part(this.file, number * PAGE_BYTES, (number + 1) * PAGE_BYTES);
    if (page.getUint8(0) !== PAGE_TYPES[type])
      throw new RangeError(`page ${number} is no ${type} page`);
    return page;
  }

  /** A pointer holds a page's number, and a row of that page in its lowest byte. */
  rowAt(pointer: number): Bytes {
    return rowOf(this.page(pointer >>> 8, 'data'), pointer & 0xff);
  }

  /** The rows of a data page that are not deleted. */
  *rows(page: Bytes): Generator<Bytes> {
    const count = page.getUint16(ROW_COUNT_AT, true);
    for (let row = 0; row < count; row++)
      if ((offsetOf(page, row) & DELETED) === 0) yield this.followMoves(page, row);
  }

  /** The pages that a usage map lists. It is a bitmap, or else a list of pages of bitmaps. */
  *listedPages(map: Bytes): Generator<number> {
    if (map.getUint8(0) === 0) {
      yield* setBits(part(map, 5), map.getUint32(1, true));
      return;
    }
    const pagesEach = 8 * (PAGE_BYTES - 4);
    for (let k = 0; 5 + 4 * k <= map.byteLength; k++) {
      const number = map.getUint32(1 + 4 * k, true);
      if (number !== 0) yield* setBits(part(this.page(number, 'usage'), 4), k * pagesEach);
    }
  }

  private followMoves(firstPage: Bytes, firstRow: number): Bytes {
    let page = firstPage;
    let row = firstRow;
    for (let move = 0; move < MOST_MOVES; move++) {
      const content = rowOf(page, row);
      if ((offsetOf(page, row) & MOVED) === 0) return content;
      const pointer = content.getUint32(0, true);
      page = this.page(pointer >>> 8, 'data');
      row = pointer & 0xff;
    }
    throw new RangeError('a row points to itself');
  }
}

function offsetOf(page: Bytes, row: number): number {
  return page.getUint16(ROW_OFFSETS_AT + 2 * row, true);
}

/** Rows fill a page from its end. */
function rowOf(page: Bytes, row: number): Bytes {
  const end = row === 0 ? PAGE_BYTES : offsetOf(page, row - 1) & OFFSET_MASK;
  return part(page, offsetOf(page, row) & OFFSET_MASK, end);
}

function* setBits(bitmap: Bytes, first: number): Generator<number> {
  for (let bit = 0; bit < 8 * bitmap.byteLength; bit++)
    if (hasBit(bitmap, 0, bit)) yield first + bit;
}

export function hasBit(bytes: Bytes, start: number, bit: number): boolean {
  return (bytes.getUint8(start + (bit >> 3)) & (1 << (bit & 7))) !== 0;
}
