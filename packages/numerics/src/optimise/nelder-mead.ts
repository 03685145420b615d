export interface Vertex {
  readonly point: readonly number[];
  readonly score: number;
}

const FIRST_STEP = 0.15;
const SMALLEST = 1e-4;

/**
 * Climbs `score` inside the unit cube by Nelder–Mead, with at most `mostEvaluations` calls. Each
 * coordinate is the sine squared of a free angle, so the simplex can reach a bound without flattening.
 */
export function nelderMead(
  score: (point: readonly number[]) => number,
  start: readonly number[],
  mostEvaluations: number,
): Vertex & { evaluations: number } {
  let evaluations = 0;
  const inCube = (angles: readonly number[]): number[] =>
    angles.map((angle) => Math.sin(angle) ** 2);
  const at = (point: readonly number[]): Vertex => ({
    point,
    score: evaluations++ < mostEvaluations ? score(inCube(point)) : -Infinity,
  });
  const towards = (from: readonly number[], to: readonly number[], share: number): Vertex =>
    at(from.map((value, k) => value + share * (to[k] - value)));
  const origin = start.map((value) => Math.asin(Math.sqrt(value)));
  const bestFirst = (vertices: Vertex[]): Vertex[] =>
    vertices.toSorted((a, b) => Number(a.score < b.score) - Number(a.score > b.score));
  let simplex = bestFirst([
    at(origin),
    ...origin.map((angle, k) =>
      at(origin.with(k, angle + (start[k] < 0.5 ? FIRST_STEP : -FIRST_STEP))),
    ),
  ]);

  const size = (): number =>
    Math.max(
      ...simplex.flatMap(({ point }) =>
        point.map((value, k) => Math.abs(value - simplex[0].point[k])),
      ),
    );
  while (evaluations < mostEvaluations && size() > SMALLEST) {
    const best = simplex[0];
    const worst = simplex[simplex.length - 1];
    const rest = simplex.slice(0, -1);
    const centre = origin.map(
      (_, k) => rest.reduce((sum, { point }) => sum + point[k], 0) / rest.length,
    );
    let next: Vertex | undefined = towards(centre, worst.point, -1);
    if (next.score > best.score) {
      next = bestFirst([next, towards(centre, worst.point, -2)])[0];
    } else if (next.score <= rest[rest.length - 1].score) {
      const contracted = towards(centre, worst.point, next.score > worst.score ? -0.5 : 0.5);
      next = contracted.score > Math.max(worst.score, next.score) ? contracted : undefined;
    }
    simplex = bestFirst(
      next === undefined
        ? [best, ...simplex.slice(1).map(({ point }) => towards(best.point, point, 0.5))]
        : [...rest, next],
    );
  }
  return {
    point: inCube(simplex[0].point),
    score: simplex[0].score,
    evaluations: Math.min(evaluations, mostEvaluations),
  };
}
