import { InputError } from '@foodweb/core';
import Papa from 'papaparse';
import { RowCollector, type Sheet, type SheetLimits, cleanCell, composed } from './sheet.ts';

const DELIMITERS = ['\t', ';', ','];
const SAMPLE_ROWS = 50;
const SAMPLE_CHARACTERS = 1 << 18;

/** Reads CSV or TSV, working out the delimiter from the content. */
export function readDelimited(name: string, text: string, limits: SheetLimits): Sheet {
  const declared = /^"?sep=([,;\t|])"?\n/i.exec(text);
  const body = composed(declared === null ? text : `\n${text.slice(declared[0].length)}`);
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
