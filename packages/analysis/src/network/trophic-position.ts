import { type FoodWeb, dietLinks } from '@foodweb/core';
import { reachedFrom } from '@foodweb/core/internal/web';
import { Matrix, solve } from 'ml-matrix';

/**
 * 1 + the mean position of a species' prey, with a cannibal counted among its own. `weights` are the
 * links' flows, and are equal by default. A species that no chain joins to a basal one has no such
 * position, and is counted as basal itself.
 */
export function trophicPositions(
  web: FoodWeb,
  weights: ArrayLike<number> = web.links.map(() => 1),
): number[] {
  return weightedLevels(
    web,
    weights,
    web.species.map(() => 0),
  );
}

/** `selfMade` is the food of each species that has the level 0, in the unit of the weights. */
export function weightedLevels(
  web: FoodWeb,
  weights: ArrayLike<number>,
  selfMade: readonly number[],
): number[] {
  const diets = dietLinks(web).map((diet) => diet.filter((link) => weights[link] > 0));
  const grounded = reachedFrom(
    web,
    diets.map((diet, s) => diet.length === 0 || selfMade[s] > 0),
    (link) => weights[link] > 0,
  );
  const matrix = Matrix.eye(web.species.length);
  diets.forEach((diet, s) => {
    const intake = diet.reduce((sum, link) => sum + weights[link], selfMade[s]);
    for (const link of grounded[s] ? diet : []) {
      const { prey } = web.links[link];
      matrix.set(s, prey, matrix.get(s, prey) - weights[link] / intake);
    }
  });
  return solve(matrix, Matrix.ones(web.species.length, 1)).getColumn(0);
}
