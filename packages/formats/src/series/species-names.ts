import { type FoodWeb, didYouMean, speciesNames } from '@foodweb/core';
import { keyOf } from '../table/table.ts';

/** Finds the web's species that a header or cell means, though its case, spacing or units may differ. */
export class SpeciesMatcher {
  private readonly names: string[];
  private readonly keys: string[];

  constructor(web: FoodWeb) {
    this.names = speciesNames(web);
    this.keys = this.names.map((name) => keyOf(`${name}.`));
  }

  find(text: string): string | undefined {
    if (this.names.includes(text)) return text;
    // The added point keeps brackets that are part of a name from being taken for units.
    const key = [keyOf(`${text}.`), keyOf(text)].find((candidate) => this.keys.includes(candidate));
    const matches = this.names.filter((_, s) => this.keys[s] === key);
    return matches.length === 1 ? matches[0] : undefined;
  }

  problem(text: string): string {
    return `the web has no species "${text}".${didYouMean(text, this.names)}`;
  }
}

export const TIME_KEYS = ['year', 'time', 'years', 't'];
export const SPECIES_KEYS = ['species', 'name', 'node', 'group', 'groupname', 'taxon'];
