import type { CompiledModel } from '../system/compile.ts';
import type { Limit, ModelRow } from '../system/rows.ts';
import { type Draws, momentsOf, spreadOf } from './draws.ts';
import type { BindingLimit, Repetition, Spread } from './result.ts';

/** A draw is close to a bound if it is within this share of the draws' mean distance from it. */
const CLOSE = 0.2;
/**
 * A row binds if this share of the draws is close. The share is 18% where draws pile up against the
 * bound, 10% where they spread evenly from it, and 2% where they thin out to nothing at it.
 */
const BINDING_SHARE = 0.05;
/** An even spread puts the middle 95% of the draws on 95% of the band. */
const FILLS = 0.9;
/** A median in this outer share of the band lies against its bound. */
const EDGE = 0.2;
/** With no upper bound, a median within this factor of the lower one lies against it. */
const NEAR_FACTOR = 1.1;
/** However wide the band, a median above this factor of the lower bound does not. */
const FAR_FACTOR = 2;
const ROUNDING = 1e-9;

/** For each inequality, the years in which the draws reach it. */
export function bindingLimits({ rows }: CompiledModel, draws: Draws): BindingLimit[] {
  const byLimit = new Map<Limit, { year: number | undefined; share: number }[]>();
  for (const row of rows.filter(({ lower, upper }) => lower < upper)) {
    const shares = byLimit.get(row.limit) ?? [];
    shares.push({ year: row.year, share: closeShareOf(row, draws) });
    byLimit.set(row.limit, shares);
  }
  return Array.from(byLimit, ([limit, shares]) => {
    const binding = shares.filter(({ share }) => share >= BINDING_SHARE);
    return {
      ...limit,
      rows: shares.length,
      bindingRows: binding.length,
      bindingYears: binding.flatMap(({ year }) => year ?? []),
      closeShare: shares.reduce((sum, { share }) => sum + share, 0) / shares.length,
    };
  });
}

/** An inequality has one bound. */
function closeShareOf({ terms, lower, upper }: ModelRow, draws: Draws): number {
  if (terms.length === 0) return 0;
  const bound = Number.isFinite(lower) ? lower : upper;
  const sums = draws.sumOf(terms);
  const size = Math.abs(terms[0].weight * draws.first(terms[0].variable)) + Math.abs(bound);
  const near = CLOSE * Math.abs(momentsOf(sums).mean - bound) + ROUNDING * size;
  let close = 0;
  for (let draw = 0; draw < sums.length; draw++) if (Math.abs(sums[draw] - bound) <= near) close++;
  return close / sums.length;
}

/** By unknown, the user's rows that bound it alone, or against its own mean. */
export function boundingRows({ rows, unknowns }: CompiledModel): Map<number, ModelRow[]> {
  const found = new Map<number, ModelRow[]>();
  for (const row of rows) {
    const { terms, limit, year } = row;
    // Two terms are a step from one year to the next.
    if (limit.kind !== 'constraint' || terms.length === 0 || terms.length === 2) continue;
    const quantity = unknowns.quantityOf(terms[0].variable);
    if (terms.some(({ variable }) => unknowns.quantityOf(variable) !== quantity)) continue;
    const own =
      terms.length === 1
        ? terms[0]
        : terms.find(({ variable }) => unknowns.yearOf(variable) === year);
    if (own !== undefined) found.set(own.variable, [...(found.get(own.variable) ?? []), row]);
  }
  return found;
}

export interface Bounds {
  readonly least: number | null;
  readonly most: number | null;
  readonly repeatsBound: Repetition | null;
}

/** The bounds that some rows set on one unknown, and whether its draws say any more than they do. */
export function boundsOf(
  variable: number,
  spread: Spread,
  rows: readonly ModelRow[],
  draws: Draws,
): Bounds {
  if (rows.length === 0) return { least: null, most: null, repeatsBound: null };
  // Bounds that are the same in every draw need working out only once.
  const isSteady = rows.every(({ terms }) => terms.length === 1);
  const { floors, ceilings } = bandsOf(variable, rows, draws, isSteady ? 1 : draws.count);
  const least = momentsOf(floors).mean;
  const most = ceilings[0] < Infinity ? momentsOf(ceilings).mean : null;
  const bounds = { least: least > 0 || most === 0 ? least : null, most };
  if (most === null)
    return { ...bounds, repeatsBound: spread.median < NEAR_FACTOR * least ? 'lower' : null };
  if (most - least <= ROUNDING * most) return { ...bounds, repeatsBound: 'fixed' };

  const placeOf = (value: number, k: number): number =>
    (value - floors[k]) / (ceilings[k] - floors[k]);
  const place = isSteady
    ? {
        lower: placeOf(spread.lower, 0),
        median: placeOf(spread.median, 0),
        upper: placeOf(spread.upper, 0),
      }
    : spreadOf(draws.of(variable).map(placeOf));
  if (place.median > 1 - EDGE) return { ...bounds, repeatsBound: 'upper' };
  // On a log scale, since most of a wide band lies far above its geometric middle.
  const median = least + place.median * (most - least);
  if (
    least > 0 &&
    median < FAR_FACTOR * least &&
    Math.log(median / least) < EDGE * Math.log(most / least)
  )
    return { ...bounds, repeatsBound: 'lower' };
  return { ...bounds, repeatsBound: place.upper - place.lower >= FILLS ? 'fills' : null };
}

/** The least and greatest value that the rows allow, in each of the first `count` draws. */
function bandsOf(
  variable: number,
  rows: readonly ModelRow[],
  draws: Draws,
  count: number,
): { floors: Float64Array; ceilings: Float64Array } {
  const floors = new Float64Array(count);
  const ceilings = new Float64Array(count).fill(Infinity);
  for (const { terms, lower, upper } of rows) {
    const weight = terms.find((term) => term.variable === variable)?.weight ?? NaN;
    const others = draws.sumOf(terms.filter((term) => term.variable !== variable));
    const [floor, ceiling] = weight > 0 ? [lower, upper] : [upper, lower];
    for (let draw = 0; draw < count; draw++) {
      floors[draw] = Math.max(floors[draw], (floor - others[draw]) / weight);
      ceilings[draw] = Math.min(ceilings[draw], (ceiling - others[draw]) / weight);
    }
  }
  return { floors, ceilings };
}
