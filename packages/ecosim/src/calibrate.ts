import {
  type EcopathBudget,
  type FoodWeb,
  InputError,
  type Traits,
  ecopathBudgets,
  formatNumber,
  hasTrait,
  listOf,
  speciesTrait,
  traitOf,
  withTraits,
} from '@foodweb/core';
import { detritusPerBiomass, detritusPerFood } from './foraging-arena/detritus.ts';

/** They hold the Ecopath state, so that a later change to the web moves the model away from it. */
export const DERIVED_TRAITS: readonly string[] = [
  'referenceBiomass',
  'referenceImport',
  'referenceFood',
  'otherMortality',
];

/** A group may use this share more than it produces, since Ecopath's numbers are rounded. */
const ROUNDING = 1e-4;
const MOST_ROUNDS = 10_000;

/** Writes the traits that make the web's own biomass and flows an exact fixed point. */
export function calibrateEcosim(web: FoodWeb): FoodWeb {
  const isCalibrated = web.species.every((species) =>
    DERIVED_TRAITS.every((trait) => hasTrait(species, trait)),
  );
  if (isCalibrated) return web;
  const biomass = speciesTrait(web, 'biomass');
  const budgets = withPoolsBalanced(web, ecopathBudgets(web));
  refuseImbalance(web, budgets);
  const overdrawn = web.species.filter((_, s) => isOverdrawn(budgets[s], biomass[s]));
  return withTraits(web, {
    species: (species, s): Traits => {
      const { isDetritus, production, food, importedFood, photosynthesis } = budgets[s];
      return {
        referenceBiomass: biomass[s],
        referenceImport: traitOf(species, 'import') ?? 0,
        referenceFood: isDetritus ? production : food,
        otherMortality: budgets[s].otherMortality,
        ...(isDetritus && { production: biomass[s] > 0 ? production / biomass[s] : 0 }),
        ...(!isDetritus && { importedFood, photosynthesis }),
      };
    },
    assumptions:
      overdrawn.length === 0
        ? []
        : [
            `More is taken from ${listOf(overdrawn.map(({ name }) => name))} than flows in. A negative other mortality keeps the start steady.`,
          ],
  });
}

/** Gives each pool the inflow of Ecosim's equations, and the other mortality that then closes its balance. */
function withPoolsBalanced(web: FoodWeb, stated: readonly EcopathBudget[]): EcopathBudget[] {
  const biomass = speciesTrait(web, 'biomass');
  const harvest = speciesTrait(web, 'harvest');
  const budgets = [...stated];
  const pools = [...stated.keys()].filter((s) => stated[s].isDetritus);
  // A pool passes on its surplus, and that may feed a third.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let settled = true;
    for (const pool of pools) {
      const inflow = poolInflow(pool, budgets, biomass, harvest);
      if (Math.abs(inflow - budgets[pool].production) > 1e-14 * inflow) settled = false;
      const extra = biomass[pool] > 0 ? (inflow - stated[pool].production) / biomass[pool] : 0;
      const otherMortality = stated[pool].otherMortality + extra;
      budgets[pool] = { ...stated[pool], production: inflow, otherMortality };
    }
    if (settled) return budgets;
  }
  throw new InputError(
    `Detritus circles without end among ${listOf(pools.map((pool) => web.species[pool].name))}. Let one of their fates add up to less than 1.`,
  );
}

function poolInflow(
  pool: number,
  budgets: readonly EcopathBudget[],
  biomass: Float64Array,
  harvest: Float64Array,
): number {
  let inflow = budgets[pool].detritusInput;
  budgets.forEach(({ detritusFate, discardFate, discards, ...budget }, s) => {
    const fate = detritusFate.get(pool) ?? 0;
    const discarded = discardFate.get(pool) ?? 0;
    inflow +=
      biomass[s] * detritusPerBiomass(fate, budget.otherMortality, discarded, discards, harvest[s]);
    inflow += budget.food * detritusPerFood(fate, budget.unassimilated);
  });
  return inflow;
}

function isOverdrawn({ otherMortality, production }: EcopathBudget, biomass: number): boolean {
  return otherMortality * biomass < -ROUNDING * production;
}

function refuseImbalance(web: FoodWeb, budgets: readonly EcopathBudget[]): void {
  const biomass = speciesTrait(web, 'biomass');
  const hasFlow = new Set(
    web.links
      .filter((link) => traitOf(link, 'flow') !== 0)
      .flatMap(({ prey, predator }) => [prey, predator]),
  );
  const problems = budgets.flatMap((budget, s) => {
    const { name } = web.species[s];
    const { isDetritus, production, food, otherMortality } = budget;
    if (biomass[s] === 0 && (hasFlow.has(s) || production > 0))
      return [`${name} has flows, but no biomass.`];
    if (isDetritus && food > 0) return [`${name} is a pool of detritus, and so cannot eat.`];
    if (isDetritus) return [];
    if (production > 0 && food === 0) return [`${name} has production (P/B), but no food.`];
    if (!isOverdrawn(budget, biomass[s])) return [];
    const used = production - otherMortality * biomass[s];
    return [
      `${name} loses ${formatNumber(used, 5)} a year to predators, fishing and accumulation, but produces only ${formatNumber(production, 5)}.`,
    ];
  });
  if (problems.length > 0)
    throw new InputError(`The Ecopath model does not balance. ${problems.join(' ')}`);
}
