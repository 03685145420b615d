// No list of labels is complete, so a margin may also be known by numbers that do not go with the rest.
import { columnText } from '@foodweb/core/internal/validation';
import type { Account } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { titleFor } from '../table/headers.ts';
import type { Table } from '../table/table.ts';
import { type Line, type Lines, type Mark, placeOf } from './lines.ts';
import { areWholeDiets } from './orientation.ts';

interface Contents {
  readonly lines: Lines;
  readonly marks: readonly Mark[];
}

/** They are sought among this many lines at each end. */
const MOST_MARGINS = 4;
/** A margin has a value in nearly every cell. */
const LEAST_FILLED = 0.75;
/** A margin adds this many times more to a diet than rounding does. A rare prey may not. */
const ABOVE_ROUNDING = 4;

/** Leaves out the lines without which the diets are whole, and warns of amounts in a matrix of 0 and 1. */
export function withoutUnknownMargins(
  table: Table,
  contents: Contents,
  species: readonly string[] | undefined,
  account: Account,
  options: ReadOptions,
): Contents {
  const { lines, marks } = contents;
  const isStated = ({ name, label }: Line): boolean =>
    species?.includes(name) === true || titleFor(label, options) !== label;
  const isBinary = (some: readonly Mark[]): boolean => some.every(({ value = 1 }) => value === 1);
  if (isBinary(marks)) return contents;
  for (const { suspects, crossing } of endLines(lines)) {
    const { side } = suspects[0];
    const rest = marks.filter((mark) => !suspects.includes(mark[side]));
    const isFilled = marks.length - rest.length > LEAST_FILLED * suspects.length * crossing.length;
    if (!isFilled || suspects.some(isStated)) continue;
    const totals = sumsOf(marks, crossing);
    if (areWholeDiets(totals)) continue;
    const hasAmounts = (line: Line): boolean =>
      !isBinary(marks.filter((mark) => mark[side] === line));
    if (isBinary(rest) && rest.length > 1 && suspects.every(hasAmounts)) {
      for (const { label } of suspects)
        options.warn?.(
          `In ${table.name}, "${label}" was read as a species, but has amounts where the others have only 0 and 1. If it is no species, use ${columnText(label, 'ignore')}.`,
        );
      return contents;
    }
    if (isBinary(rest) || !areWholeWithout(sumsOf(rest, crossing), totals)) continue;
    for (const line of suspects)
      account.leaveOut(
        placeOf(table, line),
        'no species, since the other values add up to whole diets',
      );
    const isKept = (line: Line): boolean => !suspects.includes(line);
    return {
      lines: { ...lines, rows: lines.rows.filter(isKept), columns: lines.columns.filter(isKept) },
      marks: rest,
    };
  }
  return contents;
}

/** The first and the last few lines of each side, as long as the other side lacks their names. */
function* endLines({
  rows,
  columns,
}: Lines): Generator<{ suspects: readonly Line[]; crossing: readonly Line[] }> {
  for (const [own, crossing] of [
    [rows, columns],
    [columns, rows],
  ]) {
    if (crossing.length < 2) continue;
    const names = new Set(crossing.map(({ name }) => name));
    for (let count = 1; count <= Math.min(MOST_MARGINS, own.length - 2); count++) {
      for (const suspects of [own.slice(-count), own.slice(0, count)])
        if (!suspects.some(({ name }) => names.has(name))) yield { suspects, crossing };
    }
  }
}

function sumsOf(marks: readonly Mark[], lines: readonly Line[]): number[] {
  const { side } = lines[0];
  const sums = new Map(lines.map((line) => [line, 0]));
  for (const mark of marks) sums.set(mark[side], (sums.get(mark[side]) ?? 0) + (mark.value ?? 0));
  return [...sums.values()];
}

function areWholeWithout(sums: readonly number[], totals: readonly number[]): boolean {
  if (!areWholeDiets(sums) || sums.filter((sum) => sum > 0).length < 2) return false;
  const whole = sums.some((sum) => sum > 10) ? 100 : 1;
  return sums.every(
    (sum, k) =>
      sum === 0 || totals[k] === sum || totals[k] - sum > ABOVE_ROUNDING * Math.abs(sum - whole),
  );
}
