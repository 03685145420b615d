/*
 * Reads the numbers and text of an Access database. mdb-reader, against which this is tested, needs Node's
 * Buffer and crypto, so it cannot run in the explorer; and it has no bound on its loops in a damaged file.
 */
import { InputError } from '@foodweb/core';
import type { SourceFile } from '../source.ts';
import { type Bytes, Pages, joined, part } from './pages.ts';
import { type AccessColumn, type AccessValue, cellValue, decodeText } from './values.ts';

export interface AccessTable {
  readonly name: string;
  readonly columns: readonly string[];
  readonly rowCount: number;
  /** The cells of the chosen columns, by their positions. */
  rows(columns: readonly number[]): Iterable<AccessValue[]>;
}

const VERSION_AT = 0x14;
const ACCESS_97 = 0;
const CATALOGUE_PAGE = 2;
const TABLE_OBJECT = 1;
const MOST_TABLES = 2000;
const MOST_DEFINITION_PAGES = 32;
/** Offsets in the definition of a table, and in that of each column. */
const TABLE = { next: 4, rowCount: 16, columnCount: 45, indexCount: 51, usageMap: 55, indexes: 63 };
const COLUMN = { number: 5, varyingIndex: 7, flags: 15, offset: 21, length: 23, size: 25 };
const INDEX_SIZE = 12;
const FIXED_LENGTH = 1;

export function isAccess(bytes: Uint8Array): boolean {
  return /^Standard (?:Jet|ACE) DB/.test(String.fromCodePoint(...bytes.subarray(4, 19)));
}

/** The user's tables. */
export function readAccess({ name, bytes }: SourceFile): AccessTable[] {
  if (bytes[VERSION_AT] === ACCESS_97)
    throw new InputError(
      `${name} is a database of Access 97, as EwE 5 wrote them. Open it in EwE 6, and save it again.`,
    );
  const pages = new Pages(bytes);
  try {
    const catalogue = tableAt(pages, CATALOGUE_PAGE, 'MSysObjects');
    const columns = ['Id', 'Name', 'Type'].map((column) => catalogue.columns.indexOf(column));
    if (columns.includes(-1)) throw new RangeError('it has no list of tables');
    const entries = [...catalogue.rows(columns)].filter(
      ([, title, type]) => type === TABLE_OBJECT && !String(title).startsWith('MSys'),
    );
    if (entries.length > MOST_TABLES)
      throw new InputError(`${name} has more tables than the limit of ${MOST_TABLES}.`);
    return entries.map(([id, title]): AccessTable => {
      const table = tableAt(pages, Number(id) & 0xffffff, String(title));
      return {
        ...table,
        *rows(chosen) {
          try {
            yield* table.rows(chosen);
          } catch (error) {
            throw damageError(name, error);
          }
        },
      };
    });
  } catch (error) {
    throw damageError(name, error);
  }
}

/** Any error but a RangeError passes. */
function damageError(name: string, error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  return new InputError(
    `${name} is an Access database that is damaged or encrypted (${error.message}). Open it in EwE, and save it again or export it as .eiixml.`,
  );
}

function tableAt(pages: Pages, firstPage: number, name: string): AccessTable {
  const definition = definitionAt(pages, firstPage);
  const columns = columnsOf(definition);
  return {
    name,
    columns: columns.map((column) => column.name),
    rowCount: definition.getUint32(TABLE.rowCount, true),
    *rows(chosen) {
      for (const number of pages.listedPages(
        pages.rowAt(definition.getUint32(TABLE.usageMap, true)),
      )) {
        const page = pages.page(number, 'data');
        if (page.getUint32(4, true) !== firstPage)
          throw new RangeError(`page ${number} is not of ${name}`);
        for (const row of pages.rows(page))
          yield chosen.map((column) => cellValue(pages, row, columns[column]));
      }
    },
  };
}

/** A long definition goes on in further pages, after their first eight bytes. */
function definitionAt(pages: Pages, firstPage: number): Bytes {
  let page = pages.page(firstPage, 'definition');
  const pieces = [page];
  while (page.getUint32(TABLE.next, true) !== 0) {
    if (pieces.length === MOST_DEFINITION_PAGES)
      throw new RangeError("a table's definition has no end");
    page = pages.page(page.getUint32(TABLE.next, true), 'definition');
    pieces.push(part(page, 8));
  }
  return joined(pieces);
}

function columnsOf(definition: Bytes): AccessColumn[] {
  const count = definition.getUint16(TABLE.columnCount, true);
  const start = TABLE.indexes + INDEX_SIZE * definition.getUint32(TABLE.indexCount, true);
  let nameAt = start + count * COLUMN.size;
  return Array.from({ length: count }, (_, k) => {
    const entry = part(definition, start + k * COLUMN.size);
    const nameEnd = nameAt + 2 + definition.getUint16(nameAt, true);
    const name = decodeText(part(definition, nameAt + 2, nameEnd));
    nameAt = nameEnd;
    const isFixed = (entry.getUint8(COLUMN.flags) & FIXED_LENGTH) !== 0;
    return {
      name,
      type: entry.getUint8(0),
      number: entry.getUint16(COLUMN.number, true),
      offset: isFixed ? entry.getUint16(COLUMN.offset, true) : undefined,
      length: entry.getUint16(COLUMN.length, true),
      varyingIndex: entry.getUint16(COLUMN.varyingIndex, true),
    };
  });
}
