import type { TraitValue, Traits } from '@foodweb/core';

/** Every trait that any of the species or links has, in the order of first use. */
export function traitNames(owners: readonly { readonly traits: Traits }[]): string[] {
  return [...new Set(owners.flatMap(({ traits }) => Object.keys(traits)))];
}

/** A trait may be called "constructor", which every object inherits. */
export function traitValue(traits: Traits, trait: string): TraitValue | undefined {
  return Object.hasOwn(traits, trait) ? traits[trait] : undefined;
}
