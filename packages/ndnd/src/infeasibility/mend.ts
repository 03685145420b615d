import { type FoodWeb, formatNumber, linkName, percent, traitOf, withTraits } from '@foodweb/core';
import type { Clause } from './constraints.ts';

const SPECIES_TRAITS = [
  'satiation',
  'inertia',
  'refuge',
  'ceiling',
  'biomass',
  'losses',
  'import',
  'export',
  'harvest',
  'assimilation',
  'digestibility',
];
const SHARES = ['assimilation', 'digestibility'];
const FACTORS = [1.01, 1.05, 1.1, 1.2, 1.35, 1.5, 2, 3, 5, 10, 30, 100, 1e4, 1e8];
const FROM_ZERO = [1e-9, 1e-6, 1e-3, 1e-2, 0.1, 1, 10, 100, 1e3, 1e6, 1e9];
const BISECTIONS = 20;

/** One trait of one species or link. */
interface TraitToTry {
  readonly name: string;
  readonly value: number;
  readonly most: number;
  set(value: number): FoodWeb;
}

/**
 * The smallest relative change to one trait, among those of the clashing species and links, after
 * which the web `works`. It is given in words.
 */
export function smallestMend(
  web: FoodWeb,
  clauses: readonly Clause[],
  works: (web: FoodWeb) => boolean,
): string | undefined {
  // Each try costs a linear programme, so a large web gets tries for its weightiest clauses only.
  const traits = traitsToTry(web, clauses.slice(0, Math.max(3, 3000 / (web.links.length + 1))));
  const reach = (trait: TraitToTry, tried: number): { trait: TraitToTry; value: number }[] => {
    const value = Math.min(tried, trait.most);
    return value !== trait.value && works(trait.set(value))
      ? [{ trait, value: leastChange(trait, value, works) }]
      : [];
  };
  const nonZero = traits.filter((trait) => trait.value > 0);
  for (const factor of FACTORS) {
    const found = nonZero.flatMap((trait) => [
      ...reach(trait, trait.value * factor),
      ...reach(trait, trait.value / factor),
    ]);
    const size = ({ trait, value }: (typeof found)[number]): number =>
      Math.abs(Math.log(value / trait.value));
    const best = found.toSorted((a, b) => size(a) - size(b)).at(0);
    if (best !== undefined) return inWords(best.trait, best.value, works);
  }
  for (const trait of traits) {
    for (const tried of trait.value > 0 ? [0] : FROM_ZERO) {
      const found = reach(trait, tried).at(0);
      if (found !== undefined) return inWords(trait, found.value, works);
    }
  }
  return undefined;
}

function traitsToTry(web: FoodWeb, clauses: readonly Clause[]): TraitToTry[] {
  const owners = (key: 'species' | 'link'): number[] => [
    ...new Set(clauses.flatMap((clause) => clause[key] ?? [])),
  ];
  const traitAt = (
    list: 'species' | 'links',
    index: number,
    trait: string,
    owner: string,
  ): TraitToTry[] => {
    const value = traitOf(web[list][index], trait);
    if (value === undefined || value === Infinity) return [];
    const set = (changed: number): FoodWeb =>
      withTraits(web, {
        [list]: (_: unknown, at: number) => (at === index ? { [trait]: changed } : {}),
      });
    return [
      { name: `${trait} of ${owner}`, value, most: SHARES.includes(trait) ? 1 : Infinity, set },
    ];
  };
  return [
    ...owners('link').flatMap((link) =>
      ['minFlow', 'maxFlow'].flatMap((trait) => traitAt('links', link, trait, linkName(web, link))),
    ),
    ...SPECIES_TRAITS.flatMap((trait) =>
      owners('species').flatMap((s) => traitAt('species', s, trait, web.species[s].name)),
    ),
  ];
}

function leastChange(trait: TraitToTry, enough: number, works: (web: FoodWeb) => boolean): number {
  let fails = trait.value;
  let passes = enough;
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = fails > 0 && passes > 0 ? Math.sqrt(fails * passes) : (fails + passes) / 2;
    if (works(trait.set(middle))) passes = middle;
    else fails = middle;
  }
  return passes;
}

/** The value is rounded away from the old one, so that the printed figure itself is enough. */
function inWords(trait: TraitToTry, exact: number, works: (web: FoodWeb) => boolean): string {
  const rises = exact > trait.value;
  const candidates = [3, 6].map((digits) => {
    const unit = 10 ** (Math.floor(Math.log10(exact)) - digits + 1);
    return Number(((rises ? Math.ceil : Math.floor)(exact / unit) * unit).toPrecision(digits));
  });
  const value =
    candidates.find((rounded) => rounded <= trait.most && works(trait.set(rounded))) ?? exact;
  const change = trait.value > 0 ? ` (${rises ? '+' : ''}${percent(value / trait.value - 1)})` : '';
  return `${rises ? 'raise' : 'lower'} the ${trait.name} from ${formatNumber(trait.value, 6)} to ${value}${change}`;
}
