import {
  type FoodWeb,
  InputError,
  type Link,
  type Species,
  type Traits,
  createWeb,
  hasTrait,
  inContext,
  linkName,
  listOf,
  speciesIndex,
  toWebFile,
  traitOf,
  withTraits,
} from '@foodweb/core';
import { didYouMean, refuseUnknownSettings } from '@foodweb/core/internal/validation';
import { KNOWN_TRAITS } from '@foodweb/core/internal/web';

/** A trait of some species, or of some links. Nothing chosen means all that have the trait. */
export interface TraitTarget {
  readonly trait: string;
  readonly species?: readonly string[];
  /** Links from any of these prey, and to any of these predators. */
  readonly prey?: readonly string[];
  readonly predators?: readonly string[];
  readonly links?: readonly (readonly [string, string])[];
}

export interface Scaling {
  /** Such as "import of Phytoplankton". */
  readonly name: string;
  by(web: FoodWeb, factor: number): FoodWeb;
}

/** Checks a target against a calibrated web, and returns the way to scale it. */
export function scalingOf(web: FoodWeb, target: TraitTarget): Scaling {
  refuseUnknownSettings('A target', target, ['trait', 'species', 'prey', 'predators', 'links']);
  const { trait, species = [], prey = [], predators = [], links = [] } = target;
  const list = web.links.some((link) => hasTrait(link, trait)) ? 'links' : 'species';
  if (!web[list].some((owner) => hasTrait(owner, trait))) {
    const stated = new Set(
      [...web.species, ...web.links].flatMap(({ traits }) => Object.keys(traits)),
    );
    const hint = KNOWN_TRAITS.has(trait) ? '' : didYouMean(trait, [...stated]);
    throw new InputError(
      `Nothing in the web has the trait "${trait}", so there is nothing to scale.${hint}`,
    );
  }
  const choosesLinks = prey.length + predators.length + links.length > 0;
  if (list === 'links' ? species.length > 0 : choosesLinks) {
    throw new InputError(
      `${trait} is a trait of ${list}, so choose ${list === 'links' ? 'links, prey or predators' : 'species'}.`,
    );
  }

  const chosen =
    list === 'links' ? chosenLinks(web, target) : species.map((name) => speciesIndex(web, name));
  const everyone = !choosesLinks && species.length === 0;
  const owners = new Set(
    everyone ? [...web[list].keys()].filter((k) => hasTrait(web[list][k], trait)) : chosen,
  );
  const nameOf = (k: number): string => (list === 'links' ? linkName(web, k) : web.species[k].name);
  const lacking = [...owners].filter((k) => !hasTrait(web[list][k], trait)).map(nameOf);
  if (lacking.length > 0)
    throw new InputError(`There is no ${trait} to scale for ${listOf(lacking)}.`);
  if (![...owners].some((k) => traitOf(web[list][k], trait) !== 0))
    throw new InputError(`The chosen ${list} have no ${trait} other than 0 to scale.`);

  const name = `${trait} of ${everyone ? `all ${list}` : listOf([...owners].map(nameOf), 3)}`;
  return {
    name,
    by: (base, factor) => {
      const scale = (owner: Species | Link, k: number): Traits =>
        owners.has(k) ? { [trait]: (traitOf(owner, trait) ?? NaN) * factor } : {};
      return inContext(`${name} × ${factor}`, () =>
        createWeb(toWebFile(withTraits(base, { [list]: scale }))),
      );
    },
  };
}

function chosenLinks(
  web: FoodWeb,
  { prey = [], predators = [], links = [] }: TraitTarget,
): number[] {
  const [from, to] = [prey, predators].map((names) => names.map((name) => speciesIndex(web, name)));
  const named = links.map((pair) => {
    const [i, j] = pair.map((name) => speciesIndex(web, name));
    const link = web.links.findIndex((one) => one.prey === i && one.predator === j);
    if (link < 0) throw new InputError(`The web has no link ${pair[0]} → ${pair[1]}.`);
    return link;
  });
  const matches = (link: Link): boolean =>
    from.length + to.length > 0 &&
    (from.length === 0 || from.includes(link.prey)) &&
    (to.length === 0 || to.includes(link.predator));
  return [...web.links.keys()].filter((link) => named.includes(link) || matches(web.links[link]));
}
