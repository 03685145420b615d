import {
  type EcopathBudget,
  type FoodWeb,
  type TraitValue,
  type Traits,
  ecopathBudgets,
  linkTrait,
  speciesTrait,
  withTraits,
} from '@foodweb/core';
import { type Fate, fateText, mixFates } from '@foodweb/core/internal/web';
import { type Merged, sum, weightedMean } from './merge-traits.ts';

/** Merges Ecopath's traits by the flows that they stand for, so that Ecosim's start stays steady. */
export class EcopathMerger {
  private readonly web: FoodWeb;
  private readonly budgets: readonly EcopathBudget[];
  private readonly biomass: Float64Array;
  private readonly harvest: Float64Array;
  private readonly flows: Float64Array;
  private readonly vulnerabilities: Float64Array;
  private readonly predatorVulnerabilities: Float64Array;
  /** For each species, the number of its group as a pool: the least among the members, if all are pools. */
  private readonly pools: (number | undefined)[] = [];
  /** The pools that were merged with living groups. */
  readonly mixedPools: string[] = [];

  /** Each group is a list of positions among the species. */
  constructor(web: FoodWeb, groups: Iterable<readonly number[]>) {
    this.web = web;
    // EwE allows a vulnerability of 1. Only Ecosim needs more, so it does not stop a merger.
    const anyValid = (): Traits => ({ vulnerability: 2 });
    this.budgets = ecopathBudgets(withTraits(web, { species: anyValid, links: anyValid }));
    this.biomass = speciesTrait(web, 'biomass');
    this.harvest = speciesTrait(web, 'harvest');
    this.flows = linkTrait(web, 'flow');
    this.predatorVulnerabilities = speciesTrait(web, 'vulnerability');
    this.vulnerabilities = linkTrait(web, 'vulnerability').map((own, link) =>
      Number.isNaN(own) ? this.predatorVulnerabilities[web.links[link].predator] : own,
    );
    const numbers = speciesTrait(web, 'detritusPool');
    for (const members of groups) {
      const pools = members.filter((s) => this.budgets[s].isDetritus);
      if (pools.length < members.length)
        this.mixedPools.push(...pools.map((s) => web.species[s].name));
      else for (const s of pools) this.pools[s] = Math.min(...pools.map((pool) => numbers[pool]));
    }
  }

  /** Sets a group's traits. Even a lone species' fates change, since its pools may have been merged. */
  mergeSpecies(members: readonly number[], traits: Merged, dropped: Set<string>): void {
    const set = (trait: string, value: TraitValue | undefined): void => {
      if (value === undefined) traits.delete(trait);
      else traits.set(trait, value);
    };
    const fateOf = (trait: 'detritusFate' | 'discardFate', amount: (s: number) => number): void => {
      const fates = members.map((s) => this.renumbered(this.budgets[s][trait]));
      const parts = members.map((s, k) => ({ amount: amount(s), fate: fates[k] }));
      set(trait, fateText(members.length === 1 ? fates[0] : mixFates(parts)));
    };
    const { budgets, biomass } = this;
    const caught = (s: number): number => this.harvest[s] * biomass[s];
    fateOf('discardFate', (s) => caught(s) * budgets[s].discards);
    fateOf('detritusFate', (s) => {
      const { otherMortality, unassimilated, food } = budgets[s];
      return otherMortality * biomass[s] + unassimilated * food;
    });
    if (members.length === 1) return;

    type Term = Exclude<keyof EcopathBudget, 'isDetritus' | 'detritusFate' | 'discardFate'>;
    const values = (term: Term): number[] => members.map((s) => budgets[s][term]);
    const masses = members.map((s) => biomass[s]);
    const pool = this.pools[members[0]];
    const isProducer = members.every(
      (s) => !budgets[s].isDetritus && budgets[s].food === budgets[s].photosynthesis,
    );
    const hasOwnPhotosynthesis = members.some(
      (s) => 'photosynthesis' in this.web.species[s].traits,
    );
    set('production', sum(masses) > 0 ? sum(values('production')) / sum(masses) : 0);
    set('accumulation', weightedMean(values('accumulation'), masses) || undefined);
    set('discards', weightedMean(values('discards'), members.map(caught)) || undefined);
    // A pool cannot eat. Merged with a living group it is no pool, and its inflow is food from outside.
    const inflows = members.map((s) =>
      pool === undefined && budgets[s].isDetritus ? budgets[s].production : 0,
    );
    const foods = values('food').map((food, k) => food + inflows[k]);
    set('importedFood', sum(values('importedFood')) + sum(inflows) || undefined);
    set('detritusInput', (pool !== undefined && sum(values('detritusInput'))) || undefined);
    set('detritusPool', pool);
    const isPlainProducer = isProducer && !hasOwnPhotosynthesis;
    const eats = !isPlainProducer && sum(foods) > 0;
    set('photosynthesis', isPlainProducer ? undefined : sum(values('photosynthesis')) || undefined);
    set('unassimilated', eats ? weightedMean(values('unassimilated'), foods) : undefined);
    set('vulnerability', this.groupVulnerability(members, dropped));
  }

  /** Weighted by flow, which conserves the greatest flow, V × F*. */
  mergeLinks(
    links: readonly number[],
    predator: Merged,
    traits: Merged,
    dropped: Set<string>,
  ): void {
    const values = links.map((link) => this.vulnerabilities[link]);
    const mean = weightedMean(
      values,
      links.map((link) => this.flows[link]),
    );
    if (Number.isNaN(mean)) {
      traits.delete('vulnerability');
      if (!values.every(Number.isNaN)) dropped.add('vulnerability');
    } else if (traits.has('vulnerability') || mean !== predator.get('vulnerability'))
      traits.set('vulnerability', mean);
  }

  private groupVulnerability(members: readonly number[], dropped: Set<string>): number | undefined {
    const eaters = members.filter((s) => this.budgets[s].food > this.budgets[s].photosynthesis);
    const values = eaters.map((s) => this.predatorVulnerabilities[s]);
    if (values.every(Number.isNaN)) return undefined;
    const mean = weightedMean(
      values,
      eaters.map((s) => this.budgets[s].food),
    );
    if (!Number.isNaN(mean)) return mean;
    dropped.add('vulnerability');
    return undefined;
  }

  private renumbered(fate: Fate): Fate {
    const shares = new Map<number, number>();
    for (const [s, share] of fate) {
      const pool = this.pools[s];
      if (pool !== undefined) shares.set(pool, (shares.get(pool) ?? 0) + share);
    }
    return shares;
  }
}
