import {
  type FoodWeb,
  type Link,
  counted,
  createWeb,
  dietLinks,
  flowTotals,
  linkTrait,
  listOf,
  speciesIndex,
  speciesNames,
  speciesTrait,
} from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import {
  CALIBRATED,
  type Member,
  type Merged,
  conservingMean,
  mergeTraits,
} from './merge-traits.ts';

/**
 * Merges species into the groups that `mapping` gives by name; the rest stay as they are. Biomass,
 * flows, imports, losses and catches are conserved, so a steady web stays steady.
 */
export function aggregateWeb(web: FoodWeb, mapping: ReadonlyMap<string, string>): FoodWeb {
  refuseBadMapping(web, mapping);
  const groupOf = web.species.map(({ name }) => mapping.get(name) ?? name);
  const flows = linkTrait(web, 'flow');
  const hasFlows = !flows.some(Number.isNaN);
  const groups = gather(membersOf(web, hasFlows ? flows : undefined), (_, s) => groupOf[s]);
  const dropped = new Set<string>();
  const species = new Map(
    [...groups].map(([name, members]) => [
      name,
      mergeTraits(
        members.map((member) => member.species),
        dropped,
        (trait) => conservingMean(members, trait),
      ),
    ]),
  );
  const bundles = gather(web.links, ({ prey, predator }) =>
    JSON.stringify([groupOf[prey], groupOf[predator]]),
  );
  const isMerged = (s: number): boolean => groups.get(groupOf[s])?.length !== 1;
  const linkTraits = (bundle: readonly Link[]): Merged => {
    const traits = mergeTraits(bundle, dropped);
    // Even a lone link's calibration is stale once its prey or its predator is a group.
    if (isMerged(bundle[0].prey) || isMerged(bundle[0].predator))
      for (const trait of CALIBRATED) if (traits.delete(trait)) dropped.add(trait);
    return traits;
  };
  const links = [...bundles.values()].map((bundle: Link[]) => ({
    ...Object.fromEntries(linkTraits(bundle)),
    prey: groupOf[bundle[0].prey],
    predator: groupOf[bundle[0].predator],
  }));
  const capped = hasFlows ? conserveAssimilated(web, groupOf, species) : [];

  const merged = [...groups].filter(([, members]) => members.length > 1);
  const lacksBiomass = speciesTrait(web, 'biomass').some(Number.isNaN);
  const assumptions = [
    ...web.assumptions,
    `${counted(web.species.length, 'species', 'species')} were merged into ${counted(groups.size, 'group')}. Amounts and flows were added up, rates were ${lacksBiomass ? 'averaged with equal weights, for want of some biomass' : 'weighted by biomass'}, and feeding within a group became cannibalism.`,
    ...merged.map(
      ([name, members]) =>
        `The group ${name} holds ${listOf(
          members.map((member) => member.species.name),
          Infinity,
        )}.`,
    ),
    !hasFlows && 'Not every link has a flow, so efficiencies were weighted as rates were.',
    dropped.size > 0 &&
      `Left out where a member lacks it, members differ or it has no sum or mean: ${listOf([...dropped], Infinity)}.`,
    capped.length > 0 &&
      `Assimilation would have to exceed 1 to conserve the gains of ${listOf(capped, Infinity)}, and is 1.`,
  ].filter((line) => line !== false);
  return createWeb({
    name: web.name === undefined ? undefined : `${web.name}, in ${counted(groups.size, 'group')}`,
    source: web.source,
    biomassUnit: web.biomassUnit,
    firstYear: web.firstYear,
    assumptions,
    species: [...species].map(([name, traits]) => ({ ...Object.fromEntries(traits), name })),
    links,
  });
}

function refuseBadMapping(web: FoodWeb, mapping: ReadonlyMap<string, string>): void {
  for (const name of mapping.keys()) speciesIndex(web, name);
  const targets = new Set(mapping.values());
  refuseProblems(
    speciesNames(web)
      .filter((name) => targets.has(name) && !mapping.has(name))
      .map(
        (name) =>
          `The group "${name}" has the name of a species that the mapping leaves out. List that species too, or rename the group.`,
      ),
  );
}

function gather<Item>(
  items: readonly Item[],
  keyOf: (item: Item, index: number) => string,
): Map<string, Item[]> {
  const lists = new Map<string, Item[]>();
  items.forEach((item, index) => {
    const key = keyOf(item, index);
    if (lists.get(key)?.push(item) === undefined) lists.set(key, [item]);
  });
  return lists;
}

function membersOf(web: FoodWeb, flows: Float64Array | undefined): Member[] {
  const stated = speciesTrait(web, 'biomass');
  const biomass = stated.some(Number.isNaN) ? stated.map(() => 1) : stated;
  const totals = flows && flowTotals(web, flows);
  return dietLinks(web).map((diet, s) => ({
    species: web.species[s],
    biomass: biomass[s],
    isConsumer: diet.length > 0,
    intake: totals?.intake[s] ?? biomass[s],
    eaten: totals?.eaten[s] ?? biomass[s],
  }));
}

/**
 * Merged prey share one digestibility, which changes what each predator gains. This sets assimilation
 * to undo that, and names the groups for which no share can.
 */
function conserveAssimilated(
  web: FoodWeb,
  groupOf: readonly string[],
  groups: ReadonlyMap<string, Merged>,
): string[] {
  if (speciesTrait(web, 'digestibility').every((share) => share === 1)) return [];
  const flows = linkTrait(web, 'flow');
  const { assimilated } = flowTotals(web, flows);
  const diets = dietLinks(web);
  const capped: string[] = [];
  for (const [name, members] of gather([...groupOf.keys()], (s) => groupOf[s])) {
    const gains = members.reduce((sum, s) => sum + assimilated[s], 0);
    const digestible = members
      .flatMap((s) => diets[s])
      .reduce(
        (sum, link) =>
          sum +
          flows[link] *
            Number(groups.get(groupOf[web.links[link].prey])?.get('digestibility') ?? 1),
        0,
      );
    if (Number.isNaN(gains) || digestible === 0) continue;
    if (gains > digestible * (1 + 1e-12)) capped.push(name);
    groups.get(name)?.set('assimilation', Math.min(1, gains / digestible));
  }
  return capped;
}
