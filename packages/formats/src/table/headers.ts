import type { ReadOptions } from '../source.ts';

const OPENERS = new Map([
  [')', '('],
  [']', '['],
  ['）', '（'],
]);
/** Longer text is a note, and is not compared with the names of columns. */
const LONGEST_HEADER = 500;

/** "Body mass (kg)" gives "Body mass" and "kg". */
export function splitUnits(header: string): [title: string, units: string] {
  const closer = header.slice(-1);
  const opener = OPENERS.get(closer);
  let depth = 0;
  for (let at = header.length - 1; opener !== undefined && at > 0; at--) {
    depth += Number(header[at] === closer) - Number(header[at] === opener);
    if (depth === 0) return [header.slice(0, at).trimEnd(), header.slice(at + 1, -1).trim()];
  }
  return [header, ''];
}

/** A header without its units, letter case, spaces or punctuation: "Body mass (kg)" gives "bodymass". */
export function keyOf(header: string): string {
  if (header.length > LONGEST_HEADER) return header;
  return splitUnits(header)[0]
    .toLowerCase()
    .replaceAll(/[\s._-]/g, '');
}

/** Whether a name that the user typed means this header. It may leave out the units. */
export function namesHeader(name: string, header: string): boolean {
  if (header === '' || keyOf(name) !== keyOf(header)) return false;
  const [, units] = splitUnits(name.trim());
  return units === '' || units.toLowerCase() === splitUnits(header)[1].toLowerCase();
}

/** A header with the meaning that the user gave it, and its own units unless they gave others. Blank if it is to be ignored. */
export function titleFor(header: string, { columns }: ReadOptions): string {
  if (columns === undefined) return header;
  const names = Object.keys(columns);
  const name = names.includes(header) ? header : names.find((one) => namesHeader(one, header));
  if (name === undefined) return header;
  const meaning = columns[name].trim();
  if (meaning.toLowerCase() === 'ignore') return '';
  const [, units] = splitUnits(header);
  return units === '' || splitUnits(meaning)[1] !== '' ? meaning : `${meaning} (${units})`;
}

/** Whether text reads as a note or a source, and not as a name. */
export function isNote(text: string): boolean {
  const opensAsNote =
    /^(?:[*†#]|(?:notes?|sources?|data|from|after|see|values?|table|units?)[\s:])/i.test(text);
  return opensAsNote || /[:=]\s/.test(text) || text.split(' ').length > 8;
}

/** The words of a label, in lower case. A capital within a word starts another, as in "logBiomass". */
export function wordsOf(text: string): string[] {
  return text
    .replaceAll(/(?<=\p{Ll}|log10)(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}
