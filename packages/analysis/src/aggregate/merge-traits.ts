import { type Link, type Species, type TraitValue, hasTrait, traitOf } from '@foodweb/core';
import { AMOUNT_TRAITS, ECOPATH_AMOUNTS } from '@foodweb/core/internal/web';

/** A species, with the weights of its traits in its group's. */
export interface Member {
  readonly species: Species;
  readonly biomass: number;
  readonly isConsumer: boolean;
  /** How much it eats, and how much of it is eaten. */
  readonly intake: number;
  readonly eaten: number;
}

export type Merged = Map<string, TraitValue>;

const RATES = ['losses', 'harvest', 'inertia', 'satiation'];
const MASSES = ['bodyMass', 'growthMass', 'metabolismMass', 'ingestionMass'];

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Equal weights stand in where all are 0. */
export function weightedMean(values: readonly number[], weights: readonly number[]): number {
  const total = sum(weights);
  if (values.every((value) => value === values[0])) return values[0];
  return total > 0
    ? sum(values.map((value, k) => value * weights[k])) / total
    : sum(values) / values.length;
}

/**
 * The traits of several species or links as one. Amounts add up, `mean` may give a value for another
 * trait, and any other is kept where all agree, unless it is `calibrated`. What cannot be merged is added
 * to `dropped`.
 */
export function mergeTraits(
  owners: readonly (Species | Link)[],
  calibrated: ReadonlySet<string>,
  dropped: Set<string>,
  mean: (trait: string) => number | undefined = () => undefined,
): Merged {
  if (owners.length === 1) return new Map(Object.entries(owners[0].traits));
  const merged: Merged = new Map();
  for (const trait of new Set(owners.flatMap(({ traits }) => Object.keys(traits)))) {
    const first = owners[0].traits[trait];
    const isShared =
      !calibrated.has(trait) &&
      owners.every((owner) => hasTrait(owner, trait) && owner.traits[trait] === first);
    const value = AMOUNT_TRAITS.includes(trait)
      ? sum(owners.map((owner) => traitOf(owner, trait) ?? NaN))
      : (mean(trait) ?? (isShared ? first : NaN));
    if (typeof value === 'number' && !Number.isFinite(value)) dropped.add(trait);
    else merged.set(trait, value);
  }
  return merged;
}

/** The mean that conserves what the trait multiplies. NaN if a member lacks it, and undefined for a trait with no such mean. */
export function conservingMean(members: readonly Member[], trait: string): number | undefined {
  const mean = (
    among: readonly Member[],
    weight: 'biomass' | 'intake' | 'eaten',
    form = (x: number): number => x,
  ): number =>
    weightedMean(
      among.map(({ species, isConsumer }) =>
        form(traitOf(species, trait) ?? (trait === 'satiation' && !isConsumer ? 0 : NaN)),
      ),
      among.map((member) => member[weight]),
    );
  // These are for a web that has only part of an Ecopath model.
  const isNumeric = members.every(
    ({ species }) => typeof (species.traits[trait] ?? 0) === 'number',
  );
  if (isNumeric && trait === 'production') return mean(members, 'biomass');
  if (isNumeric && ECOPATH_AMOUNTS.includes(trait))
    return sum(members.map(({ species }) => traitOf(species, trait) ?? 0));
  if (RATES.includes(trait)) return mean(members, 'biomass');
  // The harmonic mean conserves the number of individuals.
  if (MASSES.includes(trait)) return 1 / mean(members, 'biomass', (mass) => 1 / mass);
  if (trait === 'digestibility') return mean(members, 'eaten');
  if (trait !== 'assimilation') return undefined;
  const consumers = members.filter(({ isConsumer }) => isConsumer);
  return consumers.length === 0 ? undefined : mean(consumers, 'intake');
}
