import { type FoodWeb, speciesTrait } from '@foodweb/core';

export type Side = 'lower' | 'upper';
export type BiomassLimit = 'refuge' | 'inertia (fall)' | 'inertia (rise)' | 'ceiling';

/** The least and greatest biomass at the end of a step, and which limit sets each. */
export class BiomassLimits {
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** The same, by inertia alone. */
  readonly leastByInertia: Float64Array;
  readonly mostByInertia: Float64Array;
  readonly refuge: Float64Array;
  readonly ceiling: Float64Array;

  constructor(web: FoodWeb) {
    const count = web.species.length;
    this.least = new Float64Array(count);
    this.most = new Float64Array(count);
    this.leastByInertia = new Float64Array(count);
    this.mostByInertia = new Float64Array(count);
    this.refuge = speciesTrait(web, 'refuge');
    this.ceiling = speciesTrait(web, 'ceiling');
  }

  /** Takes the range that inertia allows, and keeps it within refuge and ceiling. */
  set(species: number, least: number, most: number): void {
    this.leastByInertia[species] = least;
    this.mostByInertia[species] = most;
    this.least[species] = Math.max(this.refuge[species], least);
    this.most[species] = Math.min(this.ceiling[species], most);
  }

  limitOn(species: number, side: Side): BiomassLimit {
    if (side === 'lower')
      return this.least[species] === this.refuge[species] ? 'refuge' : 'inertia (fall)';
    return this.most[species] === this.ceiling[species] ? 'ceiling' : 'inertia (rise)';
  }

  /** The trait behind that limit. */
  traitOn(species: number, side: Side): string {
    const limit = this.limitOn(species, side);
    return limit === 'refuge' || limit === 'ceiling' ? limit : 'inertia';
  }
}
