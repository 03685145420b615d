import { refuseProblems } from '../errors.ts';
import { type Fate, parseFate } from './fates.ts';
import { flowTotals } from './flows.ts';
import { type FoodWeb, type Link, type Species, linkName } from './food-web.ts';
import { dietLinks } from './structure.ts';
import { ecopathTraitProblem, hasTrait, linkTrait, speciesTrait, traitOf } from './traits.ts';

/**
 * A group's yearly budget at the stated biomass and flows, with every default filled in.
 * Amounts are in biomass per year, and rates are per year. docs/web-file.md gives the meanings.
 */
export interface EcopathBudget {
  readonly isDetritus: boolean;
  /** An amount: P/B × B. That of a pool is its inflow. */
  readonly production: number;
  /** Amounts. Food is these two and the flows from its prey. */
  readonly importedFood: number;
  readonly photosynthesis: number;
  readonly food: number;
  /** U: the share of food that becomes detritus. */
  readonly unassimilated: number;
  /** a, a rate: accumulation and net emigration. */
  readonly accumulation: number;
  /** M0, a rate: what predation, harvest, export and accumulation leave of production. */
  readonly otherMortality: number;
  /** The share of the catch that is discarded dead. */
  readonly discards: number;
  /** The share that each pool receives, by its position among the species. */
  readonly detritusFate: ReadonlyMap<number, number>;
  readonly discardFate: ReadonlyMap<number, number>;
  /** A constant amount of detritus. */
  readonly detritusInput: number;
}

/** Each value of an Ecopath trait that cannot be used, with the group or link that has it. */
export function ecopathProblems(web: FoodWeb): string[] {
  const problems: string[] = [];
  const check = (list: 'species' | 'links', owner: Species | Link, who: () => string): void => {
    for (const trait of Object.keys(owner.traits)) {
      const problem = ecopathTraitProblem(list, trait, owner.traits[trait]);
      if (problem !== undefined) problems.push(`${who()}: ${problem}`);
    }
  };
  for (const species of web.species) check('species', species, () => species.name);
  web.links.forEach((link, k) => check('links', link, () => linkName(web, k)));

  const pools = new Map<unknown, string>();
  for (const { name, traits } of web.species) {
    if (typeof traits.detritusPool !== 'number') continue;
    const other = pools.get(traits.detritusPool);
    if (other === undefined) pools.set(traits.detritusPool, name);
    else problems.push(`${name}: detritusPool ${traits.detritusPool} is also that of ${other}.`);
  }
  return problems;
}

/** What `ecopathBudgets` needs and the web lacks. */
export function ecopathGaps(web: FoodWeb): string[] {
  const gaps: string[] = [];
  for (const species of web.species) {
    if (!hasTrait(species, 'biomass')) gaps.push(`${species.name}: it has no biomass.`);
    if (!hasTrait(species, 'production') && !hasTrait(species, 'detritusPool'))
      gaps.push(`${species.name}: it has no production (P/B).`);
  }
  web.links.forEach((link, k) => {
    if (!hasTrait(link, 'flow')) gaps.push(`${linkName(web, k)}: it has no flow.`);
  });
  return gaps;
}

/** The budget of each species. An error names each group whose traits are missing or cannot be used. */
export function ecopathBudgets(web: FoodWeb): EcopathBudget[] {
  refuseProblems([...ecopathProblems(web), ...ecopathGaps(web)]);
  const { intake, eaten } = flowTotals(web, linkTrait(web, 'flow'));
  const diets = dietLinks(web);
  const positions = new Map(web.species.map((pool, s) => [traitOf(pool, 'detritusPool'), s]));
  const fateOf = (species: Species, trait: string): Fate => {
    const fate = new Map<number, number>();
    for (const [pool, share] of parseFate(String(species.traits[trait] ?? '')) ?? []) {
      const position = positions.get(pool);
      if (position !== undefined) fate.set(position, share);
    }
    return fate;
  };

  return web.species.map((species, s) => {
    const value = (trait: string): number => traitOf(species, trait) ?? 0;
    const biomass = value('biomass');
    const production = hasTrait(species, 'production')
      ? value('production') * biomass
      : value('import');
    const outside = foodFromOutside(species, diets[s].length > 0, production);
    const used = eaten[s] + value('export') + (value('harvest') + value('accumulation')) * biomass;
    return {
      isDetritus: hasTrait(species, 'detritusPool'),
      production,
      ...outside,
      food: intake[s] + outside.importedFood + outside.photosynthesis,
      unassimilated:
        traitOf(species, 'unassimilated') ?? 1 - (traitOf(species, 'assimilation') ?? 1),
      accumulation: value('accumulation'),
      otherMortality: biomass > 0 ? (production - used) / biomass : 0,
      discards: value('discards'),
      detritusFate: fateOf(species, 'detritusFate'),
      discardFate: fateOf(species, 'discardFate'),
      detritusInput: value('detritusInput'),
    };
  });
}

/** Where the web does not say, a species with no prey is a producer, and a consumer's import is food. */
function foodFromOutside(
  species: Species,
  hasPrey: boolean,
  production: number,
): Pick<EcopathBudget, 'importedFood' | 'photosynthesis'> {
  const value = (trait: string): number => traitOf(species, trait) ?? 0;
  if (['importedFood', 'photosynthesis', 'detritusPool'].some((trait) => hasTrait(species, trait)))
    return { importedFood: value('importedFood'), photosynthesis: value('photosynthesis') };
  if (!hasPrey) return { importedFood: 0, photosynthesis: production };
  return { importedFood: value('import') / (value('assimilation') || 1), photosynthesis: 0 };
}

/** The vulnerability of each link: its own, or else its predator's, or else `missing`. */
export function linkVulnerabilities(web: FoodWeb, missing: number): Float64Array {
  const isUnusable = ({ traits }: Species | Link): boolean =>
    traits.vulnerability !== undefined &&
    ecopathTraitProblem('species', 'vulnerability', traits.vulnerability) !== undefined;
  if (web.species.some(isUnusable) || web.links.some(isUnusable))
    refuseProblems(ecopathProblems(web));
  const byPredator = speciesTrait(web, 'vulnerability', missing);
  const byLink = new Float64Array(web.links.length);
  web.links.forEach((link, k) => {
    byLink[k] = traitOf(link, 'vulnerability') ?? byPredator[link.predator];
  });
  return byLink;
}
