import { isNearMiss, nearestName } from '../text/nearest-name.ts';
import { listOf } from '../text/phrases.ts';
import { ecopathProblems } from './ecopath-budget.ts';
import { parseFate } from './fates.ts';
import { type FoodWeb, linkName } from './food-web.ts';
import { dietLinks } from './structure.ts';
import { CALIBRATED_TRAITS, ECOPATH_TRAITS, KNOWN_TRAITS } from './traits.ts';

/** What is legal in a web but probably a mistake. `modelTraits` are those that plugins know. */
export function webWarnings(web: FoodWeb, modelTraits: readonly string[] = []): string[] {
  const known = [
    ...KNOWN_TRAITS.keys(),
    ...ECOPATH_TRAITS.keys(),
    ...CALIBRATED_TRAITS,
    ...modelTraits,
  ];
  const owners = new Map<string, string[]>();
  const note = (traits: object, owner: () => string): void => {
    for (const trait of Object.keys(traits).filter((name) => !known.includes(name))) {
      if (!owners.has(trait)) owners.set(trait, []);
      owners.get(trait)?.push(owner());
    }
  };
  for (const { name, traits } of web.species) note(traits, () => name);
  web.links.forEach(({ traits }, link) => note(traits, () => linkName(web, link)));

  const slips = [...owners.keys()].filter((trait) =>
    isNearMiss(trait, nearestName(trait, known) ?? ''),
  );
  const others = [...owners.keys()].filter((trait) => !slips.includes(trait));
  const warnings = [
    ...slips.map(
      (trait) =>
        `No loaded model knows the trait "${trait}" (${listOf(owners.get(trait) ?? [], 3)}). It is kept, but unused. Did you mean "${nearestName(trait, known)}"?`,
    ),
    ...(others.length > 0
      ? [`These traits are kept, but no loaded model knows them: ${listOf(others)}.`]
      : []),
  ];
  dietLinks(web).forEach((diet, species) => {
    if (diet.length === 1 && web.links[diet[0]].prey === species) {
      warnings.push(`The only prey of ${web.species[species].name} is itself.`);
    }
  });
  return [...warnings, ...ecopathWarnings(web)];
}

function ecopathWarnings(web: FoodWeb): string[] {
  const problems = ecopathProblems(web);
  if (problems.length > 0) {
    const more = problems.length > 1 ? ` The web has ${problems.length} such values.` : '';
    return [`${problems[0]} It is kept, but a model that reads it will refuse it.${more}`];
  }
  const pools = new Set(web.species.map(({ traits }) => traits.detritusPool));
  const astray = web.species.filter(({ traits }) =>
    [traits.detritusFate, traits.discardFate].some((fate) =>
      [...(parseFate(String(fate))?.keys() ?? [])].some((pool) => !pools.has(pool)),
    ),
  );
  if (astray.length === 0) return [];
  return [
    `A fate of ${listOf(
      astray.map(({ name }) => name),
      3,
    )} has a number that is no species' detritusPool, so that share leaves the system.`,
  ];
}
