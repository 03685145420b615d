import { InputError } from '../errors.ts';
import { listOf } from '../text/phrases.ts';
import { type FoodWeb, linkName } from '../web/food-web.ts';
import { ECOPATH_TRAITS, KNOWN_TRAITS, type TraitOwners, hasTrait } from '../web/traits.ts';

/** A trait that a model needs. A bare name means its usual owners, or else every species. */
export type Trait = string | { readonly name: string; readonly of: TraitOwners };

export function traitName(trait: Trait): string {
  return typeof trait === 'string' ? trait : trait.name;
}

/** Throws an error that names each missing trait and who lacks it. */
export function requireTraits(web: FoodWeb, needs: readonly Trait[], needer: string): void {
  const gaps = needs.flatMap((trait) => {
    const lacking = ownersLacking(web, trait);
    return lacking.length === 0 ? [] : [`${traitName(trait)} for ${whoLacks(web, trait, lacking)}`];
  });
  if (gaps.length > 0)
    throw new InputError(`${needer} needs ${gaps.join('; and ')}.${ecopathAdvice(web, needs)}`);
}

const MOST_NAMED = 5;
const OWNER_NOUNS = { species: 'species', consumers: 'consumer', links: 'link' };

function whoLacks(web: FoodWeb, trait: Trait, lacking: readonly string[]): string {
  const owners = ownersOf(trait);
  const consumers = new Set(web.links.map((link) => link.predator));
  const counts = {
    species: web.species.length,
    consumers: consumers.size,
    links: web.links.length,
  };
  const isAll = lacking.length === counts[owners] && lacking.length > MOST_NAMED + 1;
  return isAll
    ? `${lacking[0]} and every other ${OWNER_NOUNS[owners]}`
    : listOf(lacking, MOST_NAMED);
}

function ownersOf(trait: Trait): TraitOwners {
  return typeof trait === 'string' ? (KNOWN_TRAITS.get(trait)?.of ?? 'species') : trait.of;
}

/** Release 0.1.0 kept none of Ecopath's own traits. */
function ecopathAdvice(web: FoodWeb, needs: readonly Trait[]): string {
  const isAbsent = (name: string): boolean =>
    ECOPATH_TRAITS.has(name) && !web.species.some((species) => hasTrait(species, name));
  if (!needs.map(traitName).some(isAbsent)) return '';
  return ' It runs on an Ecopath model. If foodweb 0.1.0 converted this web from one, convert the Ecopath files again.';
}

export function ownersLacking(web: FoodWeb, trait: Trait): string[] {
  const name = traitName(trait);
  const rule = KNOWN_TRAITS.get(name);
  if (rule?.default !== undefined) return [];
  const owners = ownersOf(trait);
  if (owners === 'links') {
    return web.links.flatMap((link, index) => (hasTrait(link, name) ? [] : [linkName(web, index)]));
  }
  const consumers = new Set(web.links.map((link) => link.predator));
  return web.species
    .filter((species, s) => (owners === 'species' || consumers.has(s)) && !hasTrait(species, name))
    .map((species) => species.name);
}

/** How many values of these traits a web states. The starting biomass and mere defaults do not count. */
export function countParameters(web: FoodWeb, traits: readonly Trait[]): number {
  const consumers = new Set(web.links.map((link) => link.predator));
  const counts = traits
    .map(traitName)
    .filter((name) => name !== 'biomass')
    .map((name) => {
      const rule = KNOWN_TRAITS.get(name);
      const owners = [
        ...web.species.filter((_, s) => rule?.of !== 'consumers' || consumers.has(s)),
        ...web.links,
      ];
      return owners.filter((owner) => hasTrait(owner, name) && owner.traits[name] !== rule?.default)
        .length;
    });
  return counts.reduce((sum, count) => sum + count, 0);
}
