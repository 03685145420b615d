import { type CellObject, utils } from '@e965/xlsx';

/*
 * A matrix at the limits is a million cells, nearly all 0, and the library takes seconds over them.
 * So each run of plain zeros is handed to it as one marked cell, and is spread out again afterwards.
 */

const SMALL_SHEET_BYTES = 1e6;
/** A noncharacter, which Unicode keeps for a program's own use. */
const MARK = '\uFDD0';
const ZERO: CellObject = { t: 'n', v: 0 };
const ZERO_CELL = '<c r="[A-Z]{1,3}\\d+"(?: s="\\d+")?(?: t="n")?><v>0</v></c>';
const RUN = new RegExp(`(?:${ZERO_CELL}){8,1000}`, 'g');

export function foldZeros(path: string, content: Uint8Array): Uint8Array {
  if (content.length < SMALL_SHEET_BYTES || !path.startsWith('xl/worksheets/')) return content;
  const xml = new TextDecoder().decode(content);
  // It is not UTF-8, and would not survive being written again.
  if (xml.includes('\uFFFD')) return content;
  const folded = xml.replaceAll(RUN, (run) => {
    const [first, last] = [0, run.lastIndexOf('<c ')].map((at) =>
      run.slice(at + 6, run.indexOf('"', at + 6)),
    );
    const count = run.split('</c>').length - 1;
    const hasGaps = utils.decode_cell(last).c - utils.decode_cell(first).c + 1 !== count;
    return hasGaps ? run : `<c r="${first}" t="str"><v>${MARK}${count}</v></c>`;
  });
  return new TextEncoder().encode(folded);
}

export function unfoldZeros(row: (CellObject | undefined)[]): void {
  row.forEach((cell, column) => {
    if (typeof cell?.v !== 'string' || !/^\uFDD0\d{1,4}$/.test(cell.v)) return;
    const end = column + Number(cell.v.slice(MARK.length));
    for (let at = column; at < end; at++) row[at] = ZERO;
  });
}
