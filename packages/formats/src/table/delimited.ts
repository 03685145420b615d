import { InputError } from '@foodweb/core';
import Papa from 'papaparse';
import { isMissing, looksNumeric } from './numbers.ts';
import { RowCollector, type Sheet, type SheetLimits, cleanCell, composed } from './sheet.ts';

const DELIMITERS = ['\t', ';', ','];
const SAMPLE_ROWS = 50;
const SAMPLE_CHARACTERS = 1 << 18;

/** Reads CSV or TSV, working out the delimiter from the content. */
export function readDelimited(name: string, text: string, limits: SheetLimits): Sheet {
  const declared = /^"?sep=([,;\t|])"?\n/i.exec(text);
  const body = composed(
    declared === null ? withTabsForSpaces(text) : `\n${text.slice(declared[0].length)}`,
  );
  const delimiter = declared?.[1] ?? likeliestDelimiter(body);
  const collector = new RowCollector(name, limits);
  let number = 0;
  Papa.parse<string[]>(withoutSpaceBeforeQuotes(body, delimiter), {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text first, and so could not stop at a limit.
    fastMode: false,
    step: ({ data, errors }) => {
      number++;
      if (errors.some(({ type }) => type === 'Quotes'))
        throw new InputError(
          `${name}, row ${number}: a quotation mark is not closed, or is not doubled inside its cell.`,
        );
      collector.add({ number, cells: data.map(cleanCell) });
    },
  });
  const label = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  return { name, label: label.toLowerCase(), delimiter, rows: collector.rows };
}

/** Matrices are often published with spaces between their cells, as R's write.table saves them. */
function withTabsForSpaces(text: string): string {
  const sample = text.trimStart().slice(0, SAMPLE_CHARACTERS);
  const lines = sample
    .split('\n')
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .slice(0, SAMPLE_ROWS);
  if (lines.length < 2 || /[\t;,]/.test(sample.replaceAll(/"[^"\n]*"/g, ''))) return text;
  const cellsOf = (line: string): string[] => line.match(/"[^"]*"|\S+/g) ?? [];
  const [header, ...rows] = lines.map(cellsOf);
  const width = rows[0].length;
  const isRegular =
    rows.every(({ length }) => length === width) && [width, width - 1].includes(header.length);
  // A single column of names such as "Gadus morhua" is regular too.
  const holdsNumbers = rows.every((cells) =>
    cells.slice(Number(width > 2)).every((cell) => looksNumeric(cell) || isMissing(cell)),
  );
  const isList =
    header.filter((cell) => /^"?(?:prey|predator|resource|consumer|from|to)"?$/i.test(cell))
      .length > 1;
  if (width < 2 || !isRegular || !(holdsNumbers || isList)) return text;
  return text
    .split('\n')
    .map((line) => (line.startsWith('#') ? line : cellsOf(line).join('\t')))
    .join('\n');
}

/** In `a, "b, c"` the writer meant a quoted cell, which the parser sees only without the space. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const cellStart = `(?<=^|[\\n${delimiter}])`;
  return text.replaceAll(new RegExp(`${cellStart} *("[^"]*(?:""[^"]*){0,999}")`, 'g'), '$1');
}

/** The delimiter that splits the most rows into the same number of cells. Decimal commas must not win a tie. */
function likeliestDelimiter(text: string): string {
  const sample = text.trimStart().slice(0, SAMPLE_CHARACTERS);
  const scores = DELIMITERS.map((delimiter) => {
    const counts = new Map<number, number>();
    const { data } = Papa.parse<string[]>(sample, {
      delimiter,
      newline: '\n',
      preview: SAMPLE_ROWS,
    });
    let split = 0;
    for (const { length } of data) {
      if (length < 2) continue;
      counts.set(length, (counts.get(length) ?? 0) + 1);
      split++;
    }
    // Rows that are split at all count too, since typed rows often stop at their last value.
    return split + Math.max(0, ...counts.values());
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}
