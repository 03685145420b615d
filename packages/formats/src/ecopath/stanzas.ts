// Age groups of one species (Walters, Christensen, Walters & Rose 2010), whose biomass and Q/B follow from one of them.
import { InputError, formatNumber, listOf } from '@foodweb/core';
import type { EcopathGroup, EcopathModel } from './model.ts';

export interface Stanza {
  /** Its position among the groups. */
  readonly group: number;
  /** In months. */
  readonly firstAge: number;
  /** Z, per year. */
  readonly mortality?: number;
  readonly isLeading: boolean;
}

export interface StanzaSpecies {
  readonly name: string;
  /** For messages. */
  readonly place: string;
  /** K of von Bertalanffy's growth, per year. */
  readonly growth?: number;
  /** d: consumption goes as weight to this power. */
  readonly exponent?: number;
  /** Biomass accumulation per biomass and year. */
  readonly accumulationRate: number;
  readonly stanzas: readonly Stanza[];
}

const USUAL_EXPONENT = 2 / 3;
/** The last stanza is followed until this share of those that entered it is left. */
const NEGLIGIBLE = 1e-9;
const MOST_MONTHS = 120_000;

export function ageStructureNote(names: readonly string[]): string {
  return `The file has age structure (stanzas) for ${listOf(names, Infinity)}. Ecosim here has none, and treats each stanza as a separate group.`;
}

/** Fills in the blank P/B, biomass and Q/B of stanzas. What is stated stays. */
export function withStanzas(model: EcopathModel, species: readonly StanzaSpecies[]): EcopathModel {
  if (species.length === 0) return model;
  const groups = [...model.groups];
  const filled: string[] = [];
  for (const one of species) {
    for (const [g, group] of filledStanzas(one, model.groups)) {
      const { biomass, consumption } = group;
      const stated = model.groups[g];
      groups[g] = group;
      if (biomass !== stated.biomass || consumption !== stated.consumption)
        filled.push(
          `${group.name} (${[biomass, consumption].map((value) => (value === undefined ? 'unknown' : formatNumber(value, 4))).join(', ')})`,
        );
    }
  }
  const assumptions = [...model.assumptions, ageStructureNote(species.map(({ name }) => name))];
  if (filled.length > 0)
    assumptions.push(
      `Growth and survival gave the biomass and Q/B of ${listOf(filled, Infinity)}.`,
    );
  return { ...model, groups, assumptions };
}

function filledStanzas(
  species: StanzaSpecies,
  groups: readonly EcopathGroup[],
): Map<number, EcopathGroup> {
  const stanzas = species.stanzas
    .toSorted((a, b) => a.firstAge - b.firstAge)
    .map((stanza) => ({
      ...stanza,
      mortality: stanza.mortality ?? groups[stanza.group].production,
    }));
  const stated = stanzas.map(({ group }) => groups[group]);
  const leader = (term: 'biomass' | 'consumption'): number => {
    const leading = stanzas.findIndex(
      ({ isLeading }, k) => isLeading && stated[k][term] !== undefined,
    );
    return leading >= 0 ? leading : stated.findLastIndex((group) => group[term] !== undefined);
  };
  const biomassLeader = leader('biomass');
  const consumptionLeader = leader('consumption');
  const isBlank = stated.some(
    ({ biomass, consumption }) =>
      (biomass === undefined && biomassLeader >= 0) ||
      (consumption === undefined && consumptionLeader >= 0),
  );
  const totals = isBlank ? lifetimeTotals(species, stanzas) : [];
  const scaled = (term: 'biomass' | 'consumption', k: number, from: number): number | undefined => {
    const known = stated[from]?.[term];
    if (stated[k][term] !== undefined || known === undefined) return stated[k][term];
    return (known * totals[k][term]) / totals[from][term];
  };
  return new Map(
    stanzas.map(({ group, mortality }, k) => {
      const hasAccumulation = stated[k].accumulation !== 0 || stated[k].accumulationRate !== 0;
      const filled: EcopathGroup = {
        ...stated[k],
        production: stated[k].production ?? mortality,
        biomass: scaled('biomass', k, biomassLeader),
        consumption: scaled('consumption', k, consumptionLeader),
        ...(isBlank && !hasAccumulation && { accumulationRate: species.accumulationRate }),
      };
      return [group, filled];
    }),
  );
}

/**
 * Each stanza's biomass Σ l·w and its Q/B, Σ l·w^d / Σ l·w, both up to a factor. l is survival to an age
 * of m months, and w = (1 − e^(−3K(1−d)m/12))^(1/(1−d)) is weight.
 */
function lifetimeTotals(
  { name, place, growth, exponent = USUAL_EXPONENT, accumulationRate }: StanzaSpecies,
  stanzas: readonly Stanza[],
): { biomass: number; consumption: number }[] {
  const refusal = (need: string): InputError =>
    new InputError(`${place} (${name}): to fill in its blank stanzas, it needs ${need}.`);
  if (growth === undefined || !(growth > 0)) throw refusal('a growth rate K above 0');
  if (!(exponent > 0 && exponent < 1)) throw refusal('an exponent d between 0 and 1');
  let survival = 1;
  return stanzas.map(({ firstAge, mortality }, k) => {
    if (mortality === undefined) throw refusal('the total mortality Z of each');
    const monthlyDecay = (mortality + accumulationRate) / 12;
    const nextAge = stanzas.at(k + 1)?.firstAge;
    const end = nextAge ?? firstAge - Math.log(NEGLIGIBLE) / monthlyDecay;
    if (!(firstAge >= 0 && end > firstAge && end <= MOST_MONTHS))
      throw refusal('first ages that differ, and a mortality that ends the last stanza');
    let biomass = 0;
    let eaten = 0;
    for (let month = firstAge; month < end; month++) {
      const weight =
        (1 - Math.exp((-3 * growth * (1 - exponent) * month) / 12)) ** (1 / (1 - exponent));
      biomass += survival * weight;
      eaten += survival * weight ** exponent;
      survival *= Math.exp(-monthlyDecay);
    }
    if (!(biomass > 0 && biomass < Infinity)) throw refusal('stanzas that some live and grow in');
    return { biomass, consumption: eaten / biomass };
  });
}
