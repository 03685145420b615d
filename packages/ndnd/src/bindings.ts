import { type Binding, type FoodWeb, linkName } from '@foodweb/core';
import type { Polytope } from '@foodweb/numerics/simplex';

const NAMES = ['refuge', 'inertia (fall)', 'inertia (rise)', 'ceiling', 'satiation'];
const REFUGE = 1;
const FALL = 2;
const RISE = 4;
const CEILING = 8;
export const SATIATION = 16;

/** The limits on a step's final biomass, and the traits that may have set them. */
export interface BiomassLimits {
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly refuge: Float64Array;
  readonly ceiling: Float64Array;
}

type Side = 'lower' | 'upper';

/** The constraint that sets one side of a species' limits, as a flag. */
export function limitFlag(limits: BiomassLimits, species: number, side: Side): number {
  if (side === 'lower') return limits.least[species] === limits.refuge[species] ? REFUGE : FALL;
  return limits.most[species] === limits.ceiling[species] ? CEILING : RISE;
}

/** The same in words, such as "inertia (fall)". */
export function limitName(limits: BiomassLimits, species: number, side: Side): string {
  return NAMES[Math.log2(limitFlag(limits, species, side))];
}

export function limitTrait(limits: BiomassLimits, species: number, side: Side): string {
  return limitName(limits, species, side).split(' ')[0];
}

/** A draw never lands on a limit exactly. It presses on one if it is within this share of its range. */
export const CLOSE = 0.05;

/** The limits that each step pressed on. A step that is drawn again overwrites its record. */
export class BindingLog {
  /** A row per step: a set of the flags above for each species. */
  readonly flags: Uint8Array;
  private readonly web: FoodWeb;
  private readonly steps: number;
  private readonly limitedLinks: number[];
  /** A row per step: 1 at minFlow and 2 at maxFlow, for each limited link. */
  private readonly linkFlags: Uint8Array;

  constructor(web: FoodWeb, steps: number, minFlow: Float64Array, maxFlow: Float64Array) {
    this.web = web;
    this.steps = steps;
    this.flags = new Uint8Array(steps * web.species.length);
    this.limitedLinks = web.links.flatMap((_, link) =>
      minFlow[link] > 0 || maxFlow[link] < Infinity ? [link] : [],
    );
    this.linkFlags = new Uint8Array(steps * this.limitedLinks.length);
  }

  recordFlows(
    row: number,
    { lower, upper, value }: Pick<Polytope, 'lower' | 'upper' | 'value'>,
    span: Float64Array,
  ): void {
    for (let k = 0; k < this.limitedLinks.length; k++) {
      const link = this.limitedLinks[k];
      const near = CLOSE * span[link];
      const atLeast = lower[link] > 0 && value[link] - lower[link] <= near;
      this.linkFlags[row * this.limitedLinks.length + k] =
        Number(atLeast) + 2 * Number(upper[link] - value[link] <= near);
    }
  }

  summary(): Binding[] {
    const { web, steps, limitedLinks } = this;
    const bindings: Binding[] = [];
    const tally = (
      flags: Uint8Array,
      width: number,
      at: number,
      species: number,
      names: string[],
    ): void => {
      names.forEach((constraint, bit) => {
        let count = 0;
        for (let row = 0; row < steps; row++) count += (flags[row * width + at] >> bit) & 1;
        if (count > 0)
          bindings.push({ species: web.species[species].name, constraint, share: count / steps });
      });
    };
    web.species.forEach((_, s) => tally(this.flags, web.species.length, s, s, NAMES));
    limitedLinks.forEach((link, k) => {
      const names = ['minFlow', 'maxFlow'].map((trait) => `${trait} (${linkName(web, link)})`);
      tally(this.linkFlags, limitedLinks.length, k, web.links[link].predator, names);
    });
    return bindings;
  }
}
