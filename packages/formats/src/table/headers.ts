const OPENERS = new Map([
  [')', '('],
  [']', '['],
]);
/** Longer text is a note, and is not compared with the names of columns. */
const LONGEST_HEADER = 500;

export const TIME_KEYS = ['year', 'time', 'years', 't'];
export const SPECIES_KEYS = [
  'name',
  'node',
  'species',
  'speciesname',
  'groupname',
  'group',
  'taxon',
];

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
