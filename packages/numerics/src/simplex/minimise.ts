import { NoSolutionError } from '../errors/index.ts';
import { type Polytope, STALLS_BEFORE_BLAND, stepLimit } from './polytope.ts';
import { CANCELLATION } from './tableau.ts';

/**
 * Moves a feasible point to where Σ cost × variable is least, by phase 2 of the simplex method.
 * Returns that least value, or −Infinity if there is none.
 */
export function minimise(polytope: Polytope, cost: Float64Array): number {
  const { tableau, width, value } = polytope;
  polytope.margin.fill(0);
  for (let steps = stepLimit(polytope), stalls = 0; steps > 0; steps--) {
    let best = -1;
    let bestScore = -Infinity;
    for (let column = 0; column < tableau.columnCount; column++) {
      const variable = tableau.nonBasic[column];
      if (polytope.isFixed(variable)) continue;
      const slope = reducedCost(polytope, cost, column);
      if (slope === 0 || polytope.room(variable, -slope) <= 0) continue;
      const score = stalls > STALLS_BEFORE_BLAND ? -variable : Math.abs(slope) * width[variable];
      if (score > bestScore) {
        best = column;
        bestScore = score;
      }
    }
    if (best < 0) return cost.reduce((sum, weight, variable) => sum + weight * value[variable], 0);
    const moved = polytope.advance(
      best,
      -Math.sign(reducedCost(polytope, cost, best)),
      Infinity,
      2,
    );
    if (moved === Infinity) return -Infinity;
    stalls = moved > 0 ? 0 : stalls + 1;
  }
  throw new NoSolutionError('The linear programme did not settle within its limit of steps.');
}

/** After `minimise`, cuts the polytope down to the points that are as good as the current one. */
export function keepOptimalFace(polytope: Polytope, cost: Float64Array): void {
  polytope.tableau.nonBasic.forEach((variable, column) => {
    if (reducedCost(polytope, cost, column) !== 0) {
      polytope.fix(variable, polytope.valueWithinBounds(variable));
    }
  });
}

/** The least and greatest value of one variable. The point must be feasible. */
export function rangeOf(polytope: Polytope, variable: number): [number, number] {
  const cost = new Float64Array(polytope.size);
  const extreme = (sign: number): number => {
    cost[variable] = sign;
    const bounded = Number.isFinite(minimise(polytope, cost));
    return bounded ? polytope.valueWithinBounds(variable) : -sign * Infinity;
  };
  return [extreme(1), extreme(-1)];
}

function reducedCost({ tableau }: Polytope, cost: Float64Array, column: number): number {
  const { basic, nonBasic, entries, rows, sizes, rowCount } = tableau;
  const start = column * rowCount;
  let sum = cost[nonBasic[column]];
  let magnitude = Math.abs(sum);
  for (let k = start, end = start + sizes[column]; k < end; k++) {
    const term = cost[basic[rows[k]]] * entries[start + rows[k]];
    sum += term;
    magnitude += Math.abs(term);
  }
  return Math.abs(sum) > CANCELLATION * magnitude ? sum : 0;
}
