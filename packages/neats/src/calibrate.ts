import {
  type FoodWeb,
  InputError,
  balance,
  dietLinks,
  hasTrait,
  listOf,
  predationLinks,
  speciesTrait,
  withTraits,
} from '@foodweb/core';
import { breakEvenBaseCost } from './cost.ts';

/**
 * Writes out the missing traits: α = 1/B*, λ = γα, and the φ that makes each link's cost zero at the
 * reference state. When every link has a cost, no reference state is worked out.
 */
export function calibrateNeats(web: FoodWeb): FoodWeb {
  refuseZeroMortality(web);
  const reference = web.links.every((link) => hasTrait(link, 'cost')) ? undefined : balance(web);
  const stated = speciesTrait(web, 'biomass', 0);
  const biomass = reference?.biomass ?? stated;
  const diets = dietLinks(web);
  const predation = predationLinks(web);
  const lacksCompetition = web.species.map(
    (species, s) => diets[s].length > 0 && !hasTrait(species, 'competition'),
  );
  const lacksAccessibility = web.species.map(
    (species, s) =>
      (predation[s].length > 0 || lacksCompetition[s]) && !hasTrait(species, 'accessibility'),
  );
  const names = (chosen: (s: number) => boolean): string[] =>
    web.species.filter((_, s) => chosen(s)).map(({ name }) => name);
  const underivable = names((s) => lacksAccessibility[s] && stated[s] === 0);
  if (underivable.length > 0) {
    throw new InputError(
      `Give ${listOf(underivable)} an accessibility, or a biomass above 0 from which to derive it.`,
    );
  }

  const assimilation = speciesTrait(web, 'assimilation');
  const digestibility = speciesTrait(web, 'digestibility');
  const accessibility = speciesTrait(web, 'accessibility').map((given, s) =>
    lacksAccessibility[s] ? 1 / (biomass[s] || stated[s]) : given,
  );
  const competition = speciesTrait(web, 'competition').map((given, s) =>
    lacksCompetition[s] ? assimilation[s] * accessibility[s] : given,
  );
  const derived = (lacks: boolean[], rule: string): string[] =>
    lacks.includes(true)
      ? [
          `${rule}, for ${listOf(
            names((s) => lacks[s]),
            4,
          )}.`,
        ]
      : [];
  return withTraits(web, {
    species: (_, s) => ({
      ...(lacksAccessibility[s] && { accessibility: accessibility[s] }),
      ...(lacksCompetition[s] && { competition: competition[s] }),
      ...(reference !== undefined && { referenceBiomass: biomass[s] }),
    }),
    links: ({ prey, predator, traits }, link) => ({
      cost:
        traits.cost ??
        breakEvenBaseCost(
          accessibility[prey],
          biomass[prey],
          competition[predator] * digestibility[prey],
          biomass[predator],
        ),
      ...(reference !== undefined && { flow: reference.flows[link] }),
    }),
    assumptions: [
      ...(reference?.assumptions ?? []),
      ...derived(
        lacksAccessibility,
        `Accessibility is 1 / ${reference === undefined ? 'stated' : 'reference'} biomass`,
      ),
      ...derived(lacksCompetition, 'Competition is assimilation × accessibility'),
      ...(reference === undefined
        ? []
        : [
            'Where a link states no cost, it is set so that the link breaks even at the reference state.',
          ]),
    ],
  });
}

function refuseZeroMortality(web: FoodWeb): void {
  const losses = speciesTrait(web, 'losses');
  const harvest = speciesTrait(web, 'harvest');
  const immortal = web.species
    .filter((_, s) => losses[s] + harvest[s] === 0)
    .map(({ name }) => name);
  if (immortal.length > 0)
    throw new InputError(`NEATS divides by losses, which are 0 for ${listOf(immortal)}.`);
}
