// Writes tables as EwE stores them, for tests and benchmarks. A table is its header and then its rows.

const PAGE = 4096;
const TYPES = { long: 4, single: 6, text: 10 };

export function eiixml(tables) {
  const cell = (value) =>
    /[,"\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : String(value ?? '');
  const line = (row) => row.map(cell).join(',').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const parts = Object.entries(tables).map(
    ([name, [header, ...rows]]) =>
      `<Table Name="${name}" Columns="${header.map((column) => `${column}:System.String`).join(',')}" Num="0">\n${rows.map((row) => `<Row>${line(row)}</Row>\n`).join('')}</Table>\n`,
  );
  return `<?xml version="1.0"?>\n<EwEModel Name="Test">\n${parts.join('')}</EwEModel>\n`;
}

/** An Access 2007 database with as little as a reader needs: no indexes, and pages that are in use. */
export function access(tables) {
  const pages = [];
  const newPage = (type) => {
    const page = Buffer.alloc(PAGE);
    page[0] = type;
    return pages.push(page) - 1;
  };
  newPage(0);
  pages[0].write('Standard ACE DB', 4);
  pages[0][0x14] = 2;
  newPage(1);
  const catalogue = newPage(2);

  const addRows = (owner, rows) => {
    const used = [];
    let free = 0;
    let count = 0;
    for (const row of rows) {
      if (free - row.length < 16 + 2 * count || count === 255) {
        used.push(newPage(1));
        pages.at(-1).writeUInt32LE(owner, 4);
        free = PAGE;
        count = 0;
      }
      free -= row.length;
      row.copy(pages.at(-1), free);
      pages.at(-1).writeUInt16LE(free, 14 + 2 * count++);
      pages.at(-1).writeUInt16LE(count, 12);
    }
    return used;
  };
  const addTable = (number, [header, ...rows]) => {
    const types = header.map((name, k) => {
      if (rows.some((row) => typeof row[k] === 'string')) return TYPES.text;
      return /^(?:Id|Type)$/.test(name) && number === catalogue ? TYPES.long : TYPES.single;
    });
    const used = addRows(
      number,
      rows.map((row) => encodeRow(row, types)),
    );
    const map = Buffer.alloc(6 + (used.length >> 3));
    map.writeUInt32LE(used[0] ?? 0, 1);
    for (const k of used.keys()) map[5 + (k >> 3)] |= 1 << (k & 7);
    const [mapPage] = addRows(0, [map]);
    define(pages[number], header, types, rows.length, mapPage);
    return number;
  };
  const entries = Object.entries(tables).map(([name, rows]) => [
    addTable(newPage(2), rows),
    name,
    1,
  ]);
  addTable(catalogue, [['Id', 'Name', 'Type'], ...entries]);
  return new Uint8Array(Buffer.concat(pages));
}

function define(page, header, types, rowCount, mapPage) {
  page.writeUInt32LE(rowCount, 16);
  page.writeUInt16LE(header.length, 45);
  page.writeUInt32LE(mapPage << 8, 55);
  let nameAt = 63 + 25 * header.length;
  header.forEach((name, k) => {
    const at = 63 + 25 * k;
    const texts = types.slice(0, k).filter((type) => type === TYPES.text).length;
    page[at] = types[k];
    page.writeUInt16LE(k, at + 5);
    page.writeUInt16LE(texts, at + 7);
    page[at + 15] = types[k] === TYPES.text ? 0 : 1;
    page.writeUInt16LE(4 * (k - texts), at + 21);
    page.writeUInt16LE(4, at + 23);
    page.writeUInt16LE(2 * name.length, nameAt);
    nameAt += 2 + page.write(name, nameAt + 2, 'utf16le');
  });
}

function encodeRow(row, types) {
  const bytes = Buffer.allocUnsafe(600);
  const offsets = [];
  let at = bytes.writeUInt16LE(types.length, 0);
  types.forEach((type, k) => {
    if (type === TYPES.long) at = bytes.writeInt32LE(row[k], at);
    if (type === TYPES.single) at = bytes.writeFloatLE(row[k] ?? 0, at);
  });
  types.forEach((type, k) => {
    if (type !== TYPES.text) return;
    offsets.push(at);
    at += bytes.write(row[k] ?? '', at, 'utf16le');
  });
  for (const value of [at, ...offsets.toReversed(), offsets.length])
    at = bytes.writeUInt16LE(value, at);
  const end = at + Math.ceil(types.length / 8);
  bytes.fill(0, at, end);
  for (const k of types.keys()) if (row[k] !== undefined) bytes[at + (k >> 3)] |= 1 << (k & 7);
  return Buffer.from(bytes.subarray(0, end));
}
