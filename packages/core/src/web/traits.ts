import { InputError } from '../errors.ts';
import { parseFate } from './fates.ts';
import type { FoodWeb, Link, Species, TraitValue } from './food-web.ts';

/** Who carries a trait. Consumers are the species with prey. */
export type TraitOwners = 'species' | 'consumers' | 'links';

export interface TraitRule {
  readonly of: TraitOwners;
  readonly default?: number;
  /** Fitted to one species or link by a calibration, and so wrong for a group of them. */
  readonly isCalibrated?: boolean;
  /** What a valid value is, in words. */
  readonly mustBe: string;
  accepts(value: TraitValue): boolean;
}

type Range = Pick<TraitRule, 'mustBe' | 'accepts'>;

function numbers(mustBe: string, test: (value: number) => boolean): Range {
  return { mustBe, accepts: (value) => typeof value === 'number' && test(value) };
}

const ANY = numbers('a number', () => true);
const NOT_NEGATIVE = numbers('a number, 0 or more', (value) => value >= 0);
const POSITIVE = numbers('a number above 0', (value) => value > 0);
const SHARE = numbers('a share from 0 to 1', (value) => value >= 0 && value <= 1);

export const CATEGORIES: readonly string[] = ['producer', 'invertebrate', 'vert.ecto', 'vert.endo'];

/** The traits that core knows. docs/web-file.md gives their meanings. */
export const KNOWN_TRAITS: ReadonlyMap<string, TraitRule> = new Map<string, TraitRule>([
  ['biomass', { of: 'species', ...NOT_NEGATIVE }],
  ['import', { of: 'species', ...NOT_NEGATIVE, default: 0 }],
  ['export', { of: 'species', ...NOT_NEGATIVE, default: 0 }],
  ['losses', { of: 'species', ...NOT_NEGATIVE }],
  ['harvest', { of: 'species', ...NOT_NEGATIVE, default: 0 }],
  ['assimilation', { of: 'consumers', ...SHARE }],
  ['digestibility', { of: 'species', ...SHARE, default: 1 }],
  ['inertia', { of: 'species', ...NOT_NEGATIVE }],
  ['satiation', { of: 'consumers', ...NOT_NEGATIVE }],
  ['refuge', { of: 'species', ...NOT_NEGATIVE, default: 0 }],
  ['ceiling', { of: 'species', ...NOT_NEGATIVE, default: Infinity }],
  ['accessibility', { of: 'species', ...NOT_NEGATIVE, isCalibrated: true }],
  ['competition', { of: 'consumers', ...NOT_NEGATIVE, isCalibrated: true }],
  ['referenceBiomass', { of: 'species', ...NOT_NEGATIVE }],
  ['referenceHarvest', { of: 'species', ...NOT_NEGATIVE }],
  ['bodyMass', { of: 'species', ...POSITIVE }],
  ['growthMass', { of: 'species', ...POSITIVE }],
  ['metabolismMass', { of: 'species', ...POSITIVE }],
  ['ingestionMass', { of: 'species', ...POSITIVE }],
  [
    'category',
    {
      of: 'species',
      mustBe: `one of ${CATEGORIES.join(', ')}`,
      accepts: (value) => typeof value === 'string' && CATEGORIES.includes(value),
    },
  ],
  ['flow', { of: 'links', ...NOT_NEGATIVE }],
  ['minFlow', { of: 'links', ...NOT_NEGATIVE, default: 0 }],
  ['maxFlow', { of: 'links', ...NOT_NEGATIVE, default: Infinity }],
  ['cost', { of: 'links', ...ANY, isCalibrated: true }],
  ['attack', { of: 'links', ...NOT_NEGATIVE, isCalibrated: true }],
]);

/** What the built-in models write in a calibration. Ecosim's have no rule above, since a web of format 1 may use their names. */
export const CALIBRATED_TRAITS: readonly string[] = [
  ...[...KNOWN_TRAITS].filter(([, rule]) => rule.isCalibrated).map(([trait]) => trait),
  'referenceImport',
  'referenceFood',
  'otherMortality',
];

const FATE: Range = {
  mustBe: 'numbers of pools with shares that add up to 1 or less, as in "1=0.7; 2=0.3"',
  accepts: (value) => typeof value === 'string' && parseFate(value) !== undefined,
};

/**
 * The traits that core knows from Ecopath. A web of format 1 may use these names for anything, so
 * their values are checked when they are used, and not when the web is opened.
 */
export const ECOPATH_TRAITS: ReadonlyMap<string, Range> = new Map([
  ['production', NOT_NEGATIVE],
  ['unassimilated', SHARE],
  ['importedFood', NOT_NEGATIVE],
  ['photosynthesis', NOT_NEGATIVE],
  ['accumulation', ANY],
  ['detritusPool', numbers('a whole number, 1 or more', (n) => Number.isInteger(n) && n >= 1)],
  ['detritusInput', NOT_NEGATIVE],
  ['detritusFate', FATE],
  ['discards', SHARE],
  ['discardFate', FATE],
  ['vulnerability', numbers('a number above 1', (value) => value > 1)],
]);

/** Those of them that are in the web's unit of biomass. */
export const ECOPATH_AMOUNTS: readonly string[] = [
  'importedFood',
  'photosynthesis',
  'detritusInput',
];

/** The traits in the web's unit of biomass, which may itself be a percentage, as in "% cover". */
export const AMOUNT_TRAITS: readonly string[] = [
  'biomass',
  'import',
  'export',
  'refuge',
  'ceiling',
  'referenceBiomass',
  'flow',
  'minFlow',
  'maxFlow',
];

export function hasTrait(owner: Species | Link, trait: string): boolean {
  return Object.hasOwn(owner.traits, trait);
}

/** A numeric trait as stated, or else its default, or else undefined. */
export function traitOf(owner: Species | Link, trait: string): number | undefined {
  if (!hasTrait(owner, trait)) return KNOWN_TRAITS.get(trait)?.default;
  const value = owner.traits[trait];
  if (typeof value === 'number') return value;
  const who = 'name' in owner ? owner.name : 'A link';
  throw new InputError(`${who}: ${trait} must be a number, not ${JSON.stringify(value)}.`);
}

/** One trait of every species. `missing` stands where there is neither value nor default. */
export function speciesTrait(web: FoodWeb, trait: string, missing: number = NaN): Float64Array {
  return traitValues(web.species, trait, missing);
}

/** One trait of every link. `missing` stands where there is neither value nor default. */
export function linkTrait(web: FoodWeb, trait: string, missing: number = NaN): Float64Array {
  return traitValues(web.links, trait, missing);
}

/** A plain loop, since a fit prepares a model thousands of times. */
function traitValues(
  owners: readonly (Species | Link)[],
  trait: string,
  missing: number,
): Float64Array {
  const values = new Float64Array(owners.length);
  for (let k = 0; k < owners.length; k++) values[k] = traitOf(owners[k], trait) ?? missing;
  return values;
}

export function isTraitValue(value: unknown): value is TraitValue {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Why a species or a link cannot have this value of a trait, if it cannot. */
export function traitProblem(
  list: 'species' | 'links',
  trait: string,
  value: unknown,
): string | undefined {
  const rule = KNOWN_TRAITS.get(trait);
  if (rule !== undefined && (rule.of === 'links') !== (list === 'links'))
    return `${trait} is a trait of ${list === 'links' ? 'species' : 'links'}.`;
  if (isTraitValue(value) && (rule?.accepts(value) ?? true)) return undefined;
  return `${trait} must be ${rule?.mustBe ?? 'a number or text'}, not ${typeof value === 'number' ? value : JSON.stringify(value)}.`;
}

/** Why this value of one of Ecopath's traits cannot be used, if it cannot. Only vulnerability is for links too. */
export function ecopathTraitProblem(
  list: 'species' | 'links',
  trait: string,
  value: TraitValue,
): string | undefined {
  const rule = ECOPATH_TRAITS.get(trait);
  if (rule === undefined) return undefined;
  if (list === 'links' && trait !== 'vulnerability') return `${trait} is a trait of species.`;
  return rule.accepts(value)
    ? undefined
    : `${trait} must be ${rule.mustBe}, not ${JSON.stringify(value)}.`;
}
