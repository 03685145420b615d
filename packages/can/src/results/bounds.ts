import type { CompiledModel } from '../system/compile.ts';
import type { ModelRow } from '../system/rows.ts';
import { type Draws, momentsOf, spreadOf } from './draws.ts';
import type { BindingLimit, Repetition } from './result.ts';

/**
 * A row binds if its mean slack is under this many sds. The ratio is 1 where draws pile up against
 * the bound, 1.7 where they spread evenly from it, and 2.8 where they thin out to nothing at it.
 */
const BINDING_SDS = 2;
/** An even spread puts the middle 95% of the draws on 95% of the band. */
const FILLS = 0.9;
/** A median in this outer share of the band lies against its bound. */
const EDGE = 0.2;
/** With no upper bound, a median within this factor of the lower one lies against it. */
const NEAR_FACTOR = 1.1;
const ROUNDING = 1e-9;

/** For each inequality, the years in which the draws reach it. */
export function bindingLimits({ rows }: CompiledModel, draws: Draws): BindingLimit[] {
  const tallies = new Map<ModelRow['limit'], { rows: number; binding: ModelRow[] }>();
  for (const row of rows.filter(({ lower, upper }) => lower < upper)) {
    const tally = tallies.get(row.limit) ?? { rows: 0, binding: [] };
    tallies.set(row.limit, tally);
    tally.rows++;
    const { mean, sd } = momentsOf(draws.sumOf(row.terms));
    const slack = Math.min(mean - row.lower, row.upper - mean);
    if (slack <= BINDING_SDS * sd + ROUNDING * Math.abs(mean)) tally.binding.push(row);
  }
  return Array.from(tallies, ([limit, tally]) => ({
    ...limit,
    rows: tally.rows,
    bindingRows: tally.binding.length,
    bindingYears: tally.binding.flatMap(({ year }) => year ?? []),
  }));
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
export function boundsOf(variable: number, rows: readonly ModelRow[], draws: Draws): Bounds {
  if (rows.length === 0) return { least: null, most: null, repeatsBound: null };
  const values = draws.of(variable);
  const floors = new Float64Array(draws.count);
  const ceilings = new Float64Array(draws.count).fill(Infinity);
  for (const { terms, lower, upper } of rows) {
    const weight = terms.find((term) => term.variable === variable)?.weight ?? NaN;
    const others = draws.sumOf(terms.filter((term) => term.variable !== variable));
    const [floor, ceiling] = weight > 0 ? [lower, upper] : [upper, lower];
    for (let draw = 0; draw < draws.count; draw++) {
      floors[draw] = Math.max(floors[draw], (floor - others[draw]) / weight);
      ceilings[draw] = Math.min(ceilings[draw], (ceiling - others[draw]) / weight);
    }
  }
  const least = momentsOf(floors).mean;
  const most = ceilings[0] < Infinity ? momentsOf(ceilings).mean : null;
  const bounds = { least: least > 0 || most === 0 ? least : null, most };
  if (most === null) {
    const isNear = spreadOf(values).median < NEAR_FACTOR * least;
    return { ...bounds, repeatsBound: isNear ? 'lower' : null };
  }
  if (most - least <= ROUNDING * most) return { ...bounds, repeatsBound: 'fixed' };
  const place = spreadOf(values.map((value, k) => (value - floors[k]) / (ceilings[k] - floors[k])));
  if (place.median > 1 - EDGE) return { ...bounds, repeatsBound: 'upper' };
  // On a log scale, since most of a wide band lies far above its geometric middle.
  const median = least + place.median * (most - least);
  if (least > 0 && Math.log(median / least) < EDGE * Math.log(most / least))
    return { ...bounds, repeatsBound: 'lower' };
  return { ...bounds, repeatsBound: place.upper - place.lower >= FILLS ? 'fills' : null };
}
