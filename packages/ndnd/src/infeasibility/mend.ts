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
interface Lever {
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
  const levers = leversOf(web, clauses.slice(0, Math.max(3, 3000 / (web.links.length + 1))));
  const reach = (lever: Lever, tried: number): { lever: Lever; value: number }[] => {
    const value = Math.min(tried, lever.most);
    return value !== lever.value && works(lever.set(value))
      ? [{ lever, value: leastChange(lever, value, works) }]
      : [];
  };
  const nonZero = levers.filter((lever) => lever.value > 0);
  for (const factor of FACTORS) {
    const found = nonZero.flatMap((lever) => [
      ...reach(lever, lever.value * factor),
      ...reach(lever, lever.value / factor),
    ]);
    const size = ({ lever, value }: (typeof found)[number]): number =>
      Math.abs(Math.log(value / lever.value));
    const best = found.toSorted((a, b) => size(a) - size(b)).at(0);
    if (best !== undefined) return inWords(best.lever, best.value, works);
  }
  for (const lever of levers) {
    for (const tried of lever.value > 0 ? [0] : FROM_ZERO) {
      const found = reach(lever, tried).at(0);
      if (found !== undefined) return inWords(lever, found.value, works);
    }
  }
  return undefined;
}

function leversOf(web: FoodWeb, clauses: readonly Clause[]): Lever[] {
  const owners = (key: 'species' | 'link'): number[] => [
    ...new Set(clauses.flatMap((clause) => clause[key] ?? [])),
  ];
  const lever = (
    list: 'species' | 'links',
    index: number,
    trait: string,
    owner: string,
  ): Lever[] => {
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
      ['minFlow', 'maxFlow'].flatMap((trait) => lever('links', link, trait, linkName(web, link))),
    ),
    ...SPECIES_TRAITS.flatMap((trait) =>
      owners('species').flatMap((s) => lever('species', s, trait, web.species[s].name)),
    ),
  ];
}

function leastChange(lever: Lever, enough: number, works: (web: FoodWeb) => boolean): number {
  let [fails, passes] = [lever.value, enough];
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = fails > 0 && passes > 0 ? Math.sqrt(fails * passes) : (fails + passes) / 2;
    if (works(lever.set(middle))) passes = middle;
    else fails = middle;
  }
  return passes;
}

/** The value is rounded away from the old one, so that the printed figure itself is enough. */
function inWords(lever: Lever, exact: number, works: (web: FoodWeb) => boolean): string {
  const rises = exact > lever.value;
  const candidates = [3, 6].map((digits) => {
    const unit = 10 ** (Math.floor(Math.log10(exact)) - digits + 1);
    return Number(((rises ? Math.ceil : Math.floor)(exact / unit) * unit).toPrecision(digits));
  });
  const value =
    candidates.find((rounded) => rounded <= lever.most && works(lever.set(rounded))) ?? exact;
  const change = lever.value > 0 ? ` (${rises ? '+' : ''}${percent(value / lever.value - 1)})` : '';
  return `${rises ? 'raise' : 'lower'} the ${lever.name} from ${formatNumber(lever.value, 6)} to ${value}${change}`;
}
