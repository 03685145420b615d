import { type Centre, seekCentre } from './centring.ts';
import { type RowConflict, conflictAmong } from './conflict.ts';
import { impliedUpperBounds, largestAmount } from './implied-bounds.ts';
import { type Suspects, presolve } from './presolve.ts';
import { type BoundedSystem, type System, withoutBounds } from './system.ts';

const MOST_PINNINGS = 40;
/** To tell whether an unbounded system has any point, it is cut off at this many times its largest amount. */
const CUT_OFF = 1e4;

export type Location =
  | { readonly kind: 'inside'; readonly centre: Centre }
  | { readonly kind: 'empty'; readonly conflict: RowConflict }
  /** These variables can grow without limit. */
  | { readonly kind: 'unbounded'; readonly variables: readonly number[] }
  /** Neither a point nor a proof was found. These rows stood most in the way. */
  | { readonly kind: 'undecided'; readonly suspects: readonly number[] };

/** Finds the centre of a system's points, with all hidden equalities made plain, or why it has none. */
export function locate(system: System): Location {
  const simplified = presolve(withoutBounds(system));
  if ('suspects' in simplified) return explain(system, simplified);
  const variables = unboundedVariables(simplified);
  const upper = simplified.upper.slice();
  const cutOff = CUT_OFF * largestAmount(simplified);
  for (const variable of variables) upper[variable] = cutOff;

  const found = centreOf({ ...simplified, upper });
  const location: Location =
    'suspects' in found ? explain(system, found) : { kind: 'inside', centre: found };
  return variables.length > 0 && location.kind !== 'empty'
    ? { kind: 'unbounded', variables }
    : location;
}

function explain(system: System, found: Suspects): Location {
  const conflict = conflictAmong(system, found);
  return conflict === undefined
    ? { kind: 'undecided', suspects: found.suspects }
    : { kind: 'empty', conflict };
}

function centreOf(start: BoundedSystem): Centre | Suspects {
  let system = start;
  const rankings: (readonly number[])[] = [];
  for (let pinnings = 0; pinnings < MOST_PINNINGS; pinnings++) {
    const centring = seekCentre(system);
    if (centring.kind === 'centre') return centring.centre;
    const { rows } = system;
    rankings.unshift(centring.ranking.flatMap((row) => rows[row].sources));
    if (centring.kind === 'stuck') break;
    const simplified = presolve(centring.pinned);
    if ('suspects' in simplified)
      return { ...simplified, suspects: inTurns([simplified.suspects, ...rankings]) };
    system = simplified;
  }
  return { suspects: inTurns(rankings), reasons: system.reasons };
}

/** The first of each list, then the second of each, and so on, without repeats. */
function inTurns(lists: readonly (readonly number[])[]): number[] {
  const placed = lists.flatMap((list) => list.map((item, place) => ({ item, place })));
  return [...new Set(placed.toSorted((a, b) => a.place - b.place).map(({ item }) => item))];
}

/**
 * A variable is unbounded if it grows along some ray that keeps all rows. The rays of unit length
 * are a system of their own, and at its centre every such variable is above 0.
 */
function unboundedVariables(system: BoundedSystem): number[] {
  const implied = impliedUpperBounds(system);
  const open = [...implied.keys()].filter((variable) => implied[variable] === Infinity);
  if (open.length === 0) return [];
  const unitLength = {
    terms: open.map((variable) => ({ variable, weight: 1 })),
    lower: 1,
    upper: 1,
    sources: [],
  };
  const rays = presolve({
    lower: new Float64Array(implied.length),
    upper: implied.map(limitOfRay),
    reasons: system.reasons,
    rows: [
      ...system.rows.map((row) => ({
        ...row,
        lower: limitOfRay(row.lower),
        upper: limitOfRay(row.upper),
      })),
      unitLength,
    ],
  });
  const found = 'suspects' in rays ? rays : centreOf(rays);
  return 'suspects' in found ? [] : open.filter((variable) => found.value[variable] > 0);
}

function limitOfRay(bound: number): number {
  return Number.isFinite(bound) ? 0 : bound;
}
