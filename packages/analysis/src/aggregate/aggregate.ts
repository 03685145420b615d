import {
  type FoodWeb,
  counted,
  createWeb,
  dietLinks,
  flowTotals,
  hasTrait,
  linkTrait,
  listOf,
  speciesIndex,
  speciesNames,
  speciesTrait,
} from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import {
  CALIBRATED_TRAITS,
  ECOPATH_TRAITS,
  ecopathGaps,
  ecopathProblems,
} from '@foodweb/core/internal/web';
import { EcopathMerger } from './ecopath-traits.ts';
import { type Member, type Merged, conservingMean, mergeTraits } from './merge-traits.ts';

/**
 * Merges species into the groups that `mapping` gives by name; the rest stay as they are. Biomass,
 * flows, imports, losses and catches are conserved, so a steady web stays steady. `derivedTraits` are
 * those that models write in a calibration. Groups lose them, as they do those that core knows.
 */
export function aggregateWeb(
  web: FoodWeb,
  mapping: ReadonlyMap<string, string>,
  derivedTraits: readonly string[] = [],
): FoodWeb {
  refuseBadMapping(web, mapping);
  const groupOf = web.species.map(({ name }) => mapping.get(name) ?? name);
  const flows = linkTrait(web, 'flow');
  const hasFlows = !flows.some(Number.isNaN);
  const members = membersOf(web, hasFlows ? flows : undefined);
  const groups = gather([...groupOf.keys()], (s) => groupOf[s]);
  const calibrated = calibratedTraits(derivedTraits);
  // A web with pools is an Ecopath model, and is refused for a bad value. Another may mean something else by it.
  const isEcopath =
    ecopathGaps(web).length === 0 &&
    (web.species.some((one) => hasTrait(one, 'detritusPool')) || ecopathProblems(web).length === 0);
  const ecopath = isEcopath ? new EcopathMerger(web, groups.values()) : undefined;
  const dropped = new Set<string>();
  const droppedOfEcopath = new Set<string>();

  const species = new Map<string, Merged>();
  for (const [name, positions] of groups) {
    const own = positions.map((s) => members[s]);
    const owners = own.map((member) => member.species);
    const traits = mergeTraits(owners, calibrated, dropped, (trait) => conservingMean(own, trait));
    ecopath?.mergeSpecies(positions, traits, droppedOfEcopath);
    species.set(name, traits);
  }

  const bundles = gather([...web.links.keys()], (link) =>
    JSON.stringify([groupOf[web.links[link].prey], groupOf[web.links[link].predator]]),
  );
  const links = [...bundles.values()].map((bundle) => {
    const owners = bundle.map((link) => web.links[link]);
    const prey = groupOf[owners[0].prey];
    const predator = groupOf[owners[0].predator];
    const traits = mergeTraits(owners, calibrated, dropped);
    // Even a lone link's calibration is stale once its prey or its predator is a group.
    if ([prey, predator].some((group) => groups.get(group)?.length !== 1))
      for (const trait of calibrated) if (traits.delete(trait)) dropped.add(trait);
    ecopath?.mergeLinks(bundle, species.get(predator) ?? new Map(), traits, droppedOfEcopath);
    return { ...Object.fromEntries(traits), prey, predator };
  });
  if (isEcopath)
    for (const trait of ECOPATH_TRAITS.keys())
      if (!droppedOfEcopath.has(trait)) dropped.delete(trait);
  for (const trait of droppedOfEcopath) dropped.add(trait);
  const capped = hasFlows ? conserveAssimilated(web, groupOf, species) : [];

  const merged = [...groups].filter(([, positions]) => positions.length > 1);
  const mixedPools = ecopath?.mixedPools ?? [];
  const lacksBiomass = speciesTrait(web, 'biomass').some(Number.isNaN);
  const assumptions = [
    ...web.assumptions,
    `${counted(web.species.length, 'species', 'species')} were merged into ${counted(groups.size, 'group')}. Amounts and flows were added up, rates were ${lacksBiomass ? 'averaged with equal weights, for want of some biomass' : 'weighted by biomass'}, and feeding within a group became cannibalism.`,
    ...merged.map(
      ([name, positions]) =>
        `The group ${name} holds ${listOf(
          positions.map((s) => web.species[s].name),
          Infinity,
        )}.`,
    ),
    !hasFlows && 'Not every link has a flow, so efficiencies were weighted as rates were.',
    dropped.size > 0 &&
      `Left out where a member lacks it, members differ or it has no sum or mean: ${listOf([...dropped], Infinity)}.`,
    mixedPools.length > 0 &&
      `These pools of detritus were merged with living groups, so Ecosim takes their inflow as food from outside the system: ${listOf(mixedPools, Infinity)}.`,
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

/** Those of Ecopath are never among them, since they are stated and have a rule of their own. */
function calibratedTraits(derivedTraits: readonly string[]): Set<string> {
  return new Set([
    ...CALIBRATED_TRAITS,
    ...derivedTraits.filter((trait) => !ECOPATH_TRAITS.has(trait)),
  ]);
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
