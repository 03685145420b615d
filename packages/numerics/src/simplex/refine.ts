import type { Polytope } from './polytope.ts';
import { widenBasis } from './widen-basis.ts';

/** Small enough that a fixed variable never displaces a free one from the basis. */
const TOKEN_WIDTH = 1e-60;

/** Makes each sum hold to the rounding of its own terms, even beside sums that are far larger. */
export function refine(polytope: Polytope): void {
  const { value, width, tableau } = polytope;
  const { nonBasic, columnCount, sums } = tableau;
  // Where fixed sums depend on each other, one is left with the rounding of all. That must be the largest.
  const fixed = [...sums.keys()].filter((k) => polytope.isFixed(columnCount + k));
  for (const k of fixed) {
    width[columnCount + k] =
      TOKEN_WIDTH *
      sums[k].reduce((size, { variable, weight }) => size + Math.abs(weight * value[variable]), 0);
  }
  widenBasis(polytope);
  for (const k of fixed)
    polytope.fix(columnCount + k, (value[columnCount + k] = polytope.lower[columnCount + k]));

  polytope.recompute();
  const gaps = sums.map((sum, k) =>
    sum.reduce(
      (gap, { variable, weight }) => gap - weight * value[variable],
      value[columnCount + k],
    ),
  );
  nonBasic.forEach((variable, column) => {
    if (variable < columnCount) return;
    const held = value[variable];
    polytope.move(column, gaps[variable - columnCount]);
    value[variable] = held;
  });
}
