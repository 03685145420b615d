import { type FoodWeb, randomStream, speciesTrait, withTraits } from '@foodweb/core';
import { requireTraits, shuffled } from '@foodweb/core/internal/simulation';

export const SHUFFLED_RATES = ['growth', 'metabolism', 'ingestion'] as const;
export type ShuffledRate = (typeof SHUFFLED_RATES)[number];

/**
 * The randomisation of Hudson & Reuman (2013): one rate is shuffled among the species of each category.
 * Each species takes that rate from another's body mass, which is written as a trait such as `growthMass`.
 */
export function shuffleRate(web: FoodWeb, rate: ShuffledRate, seed: number): FoodWeb {
  requireTraits(web, ['bodyMass', 'category'], `Shuffling ${rate}`);
  const random = randomStream(seed, 'shuffle');
  const mass = speciesTrait(web, 'bodyMass');
  const borrowed = mass.slice();
  for (const category of new Set(web.species.map(({ traits }) => traits.category))) {
    const members = [...web.species.keys()].filter(
      (s) => web.species[s].traits.category === category,
    );
    shuffled(members, random).forEach((lender, k) => (borrowed[members[k]] = mass[lender]));
  }
  return withTraits(web, {
    species: (_, s) => ({ [`${rate}Mass`]: borrowed[s] }),
    assumptions: [`Rates of ${rate} are shuffled within each category, with seed ${seed}.`],
  });
}
