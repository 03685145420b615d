import { type Binding, type FoodWeb, linkName } from '@foodweb/core';
import type { Polytope } from '@foodweb/numerics/simplex';
import type { BiomassLimits, Side } from './biomass-limits.ts';

/** One bit for each limit of a species. */
export const SPECIES_FLAGS = {
  refuge: 1,
  'inertia (fall)': 2,
  'inertia (rise)': 4,
  ceiling: 8,
  satiation: 16,
  availability: 32,
} as const;

const LINK_FLAGS = { minFlow: 1, maxFlow: 2 } as const;

/** A draw never lands on a limit exactly. It presses on one if it is within this share of its range. */
export const CLOSE = 0.05;

/** The flag of the limit that sets one side of a species' biomass. */
export function biomassFlag(limits: BiomassLimits, species: number, side: Side): number {
  return SPECIES_FLAGS[limits.limitOn(species, side)];
}

/** The limits that each step pressed on. A step that is drawn again overwrites its record. */
export class BindingLog {
  /** A row per step: a set of `SPECIES_FLAGS` for each species. */
  readonly flags: Uint8Array;
  private readonly web: FoodWeb;
  private readonly steps: number;
  private readonly limitedLinks: number[];
  /** A row per step: a set of `LINK_FLAGS` for each limited link. */
  private readonly linkFlags: Uint8Array;

  constructor(web: FoodWeb, steps: number, minFlow: Float64Array, maxFlow: Float64Array) {
    this.web = web;
    this.steps = steps;
    this.flags = new Uint8Array(steps * web.species.length);
    this.limitedLinks = [...web.links.keys()].filter(
      (link) => minFlow[link] > 0 || maxFlow[link] < Infinity,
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
      let flags = 0;
      if (lower[link] > 0 && value[link] - lower[link] <= near) flags |= LINK_FLAGS.minFlow;
      if (upper[link] - value[link] <= near) flags |= LINK_FLAGS.maxFlow;
      this.linkFlags[row * this.limitedLinks.length + k] = flags;
    }
  }

  summary(): Binding[] {
    const { web } = this;
    const bindings: Binding[] = [];
    const speciesFlags = Object.entries(SPECIES_FLAGS);
    web.species.forEach(({ name }, s) => {
      for (const [constraint, flag] of speciesFlags) {
        const share = this.shareOfSteps(this.flags, s, flag);
        if (share > 0) bindings.push({ species: name, constraint, share });
      }
    });
    this.limitedLinks.forEach((link, k) => {
      const species = web.species[web.links[link].predator].name;
      for (const [trait, flag] of Object.entries(LINK_FLAGS)) {
        const share = this.shareOfSteps(this.linkFlags, k, flag);
        if (share > 0)
          bindings.push({ species, constraint: `${trait} (${linkName(web, link)})`, share });
      }
    });
    return bindings;
  }

  private shareOfSteps(table: Uint8Array, column: number, flag: number): number {
    const width = table.length / this.steps;
    let sum = 0;
    for (let at = column; at < table.length; at += width) sum += table[at] & flag;
    return sum / flag / this.steps;
  }
}
