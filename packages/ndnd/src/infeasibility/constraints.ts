import {
  type ErrorDetail,
  FORCED_TRAITS,
  type FoodWeb,
  formatNumber,
  linkName,
  listOf,
  statedConditions,
  withTraits,
} from '@foodweb/core';
import type { ConflictingBound, Polytope } from '@foodweb/numerics/simplex';
import type { Rates } from '../run/step-conditions.ts';

/** One bound of a polytope, in an ecologist's words. */
export interface Clause extends ErrorDetail {
  /** For a bound on a species' balance: what it means to miss the bound by some rate. */
  readonly missedBy?: (rate: string) => string;
}

/** One step of a null model from a web's stated biomass. The first variables are the flows. */
export interface Constraints {
  readonly polytope: Polytope;
  /** Undefined for a bound that goes without saying. */
  describe(bound: ConflictingBound): Clause | undefined;
}

export type ConstraintsOf = (web: FoodWeb) => Constraints;

/** One step of a run, as a web that states its start, so that its traits can be tried at other values. */
export interface StatedStep {
  readonly web: FoodWeb;
  readonly constraintsOf: ConstraintsOf;
}

/** The web as it stands at some point of a run. Its assumptions say what is not as the user stated it. */
export function webAt(web: FoodWeb, biomass: Float64Array, conditions: Rates): FoodWeb {
  const stated = statedConditions(web);
  const forced = FORCED_TRAITS.flatMap((trait) =>
    web.species.flatMap(({ name }, s) =>
      conditions[trait][s] === stated[trait][s]
        ? []
        : [`the ${trait} of ${name} is ${formatNumber(conditions[trait][s])}`],
    ),
  );
  return withTraits(
    { ...web, assumptions: [] },
    {
      assumptions:
        forced.length > 0
          ? [`In this step, noise or forcing means that ${listOf(forced, 4)}.`]
          : [],
      species: (_, s) => ({
        biomass: biomass[s],
        import: conditions.import[s],
        export: conditions.export[s],
        harvest: conditions.harvest[s],
      }),
    },
  );
}

export function flowClause(
  web: FoodWeb,
  polytope: Polytope,
  { variable: link, side }: ConflictingBound,
): Clause | undefined {
  const limit = polytope[side][link];
  if (side === 'lower' && limit === 0) return undefined;
  const words = side === 'lower' ? 'at least' : 'at most';
  const trait = side === 'lower' ? 'minFlow' : 'maxFlow';
  return {
    link,
    trait,
    text: `The flow ${linkName(web, link)} must be ${words} ${formatNumber(limit)} a year (${trait}).`,
  };
}

export function satiationClause(web: FoodWeb, species: number, mostIntake: number): Clause {
  return {
    species,
    trait: 'satiation',
    text: `${web.species[species].name} can eat at most ${formatNumber(mostIntake)} a year (satiation).`,
  };
}

/** How much flow a bound in a conflict calls for. The bounds that call for none merely fail to meet the rest. */
export function demandOf(polytope: Polytope, { variable, side, weight }: ConflictingBound): number {
  return weight * (side === 'lower' ? polytope.lower[variable] : -polytope.upper[variable]);
}
