import { type FoodWeb, type Traits, formatNumber, listOf } from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import { createLocatedWeb } from '@foodweb/core/internal/web';
import { ecosimTraits } from './ecosim-traits.ts';
import { type SolvedEcopath, type SolvedGroup, predation } from './model.ts';
import { ROUNDING } from './solve.ts';

const GREATEST_INERTIA = 3;
const SATIATION_FACTOR = 2;
const REFUGE_DIVISOR = 100;

const RULES = [
  'From Ecopath: flow = biomass × Q/B × diet share; assimilation = 1 − unassimilated share; harvest = (landings + discards) / biomass.',
  'Import is production for producers, inflow for detritus, and assimilated imported diet for consumers. Losses close the balance of each group.',
  `Ecopath has no inertia: it is assumed to be P/B, and at most ${GREATEST_INERTIA}.`,
  `Ecopath has no satiation: it is assumed to be ${SATIATION_FACTOR} × Q/B.`,
  `Ecopath has no refuge: it is assumed to be biomass / ${REFUGE_DIVISOR}.`,
];

/** A web whose stated biomass and flows are a steady state. */
export function ecopathWeb({ groups, assumptions, ...titles }: SolvedEcopath): FoodWeb {
  const intake = groups.map(({ biomass, consumption }) => biomass * consumption);
  const eaten = predation(groups, intake);
  const problems: string[] = [];
  const forEcosim = ecosimTraits(groups, eaten);
  const species = groups.map((group, g) => ({
    ...speciesOf(group, eaten[g], problems),
    ...forEcosim[g],
  }));
  refuseProblems(problems);
  const links = groups.flatMap(({ name, diet, vulnerabilities }, g) =>
    [...diet].map(([prey, share]) => ({
      prey: groups[prey].name,
      predator: name,
      flow: intake[g] * share,
      vulnerability: vulnerabilities?.get(prey),
    })),
  );
  const changing = groups
    .filter(({ accumulation, accumulationRate }) => accumulation !== 0 || accumulationRate !== 0)
    .map(({ name }) => name);
  const steady =
    changing.length === 0
      ? []
      : [
          `The web is steady, so biomass accumulation and migration count among the losses of ${listOf(changing, Infinity)}.`,
        ];
  return createLocatedWeb(
    { ...titles, assumptions: [...assumptions, ...RULES, ...steady], species, links },
    (list, index) => (list === 'species' ? groups[index].place : 'The diet'),
  );
}

function speciesOf(group: SolvedGroup, eaten: number, problems: string[]): Traits {
  const { name, kind, biomass, production, consumption } = group;
  const assimilation = 1 - group.unassimilated;
  const assimilated = assimilation * biomass * consumption;
  const fromOutside = group.importedDiet + (group.photosynthesis ?? 0);
  const imported = kind === 'consumer' ? assimilated * fromOutside : biomass * production;
  const gains = [...group.diet.values()].reduce(
    (sum, share) => sum + assimilated * share,
    imported,
  );
  const surplus = gains - eaten - group.catch;
  if (surplus < -2 * ROUNDING * gains)
    problems.push(
      `${group.place} (${name}): ${formatNumber(eaten + group.catch)} is eaten or caught each year, but it gains only ${formatNumber(gains)}. Check its P/Q, unassimilated share and biomass accumulation.`,
    );
  // Only a pool that nothing enters has no biomass. A deficit that is left here is rounding.
  const rate = (amount: number): number => (amount > 0 ? amount / biomass : 0);
  return {
    name,
    biomass,
    ...(imported > 0 && { import: imported }),
    losses: rate(surplus),
    ...(group.catch > 0 && { harvest: rate(group.catch) }),
    ...(kind === 'consumer' && { assimilation, satiation: SATIATION_FACTOR * consumption }),
    ...(kind === 'producer' && { category: 'producer' }),
    inertia: Math.min(production, GREATEST_INERTIA),
    refuge: biomass / REFUGE_DIVISOR,
  };
}
