import * as Plot from '@observablehq/plot';

/** Many small dots as one path, which is a fifth as long as their circles. NaN is left out. */
export function dotCloud(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  colour: string | undefined,
): Plot.Markish {
  // A point with a gap on each side is drawn as the round end of a line.
  const points = Array.from(x).flatMap((value, k) => [
    [value, y[k]],
    [NaN, NaN],
  ]);
  return Plot.line(points, { stroke: colour, strokeOpacity: 0.65, strokeWidth: 3 });
}
