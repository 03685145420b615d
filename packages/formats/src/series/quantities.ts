// What the label of a series says that it measures.
import { parseDecimal } from '@foodweb/core/internal/validation';
import { splitAnyUnit } from '../table/biomass-units.ts';
import { splitUnits, wordsOf } from '../table/headers.ts';
import { isUnit } from '../table/units-row.ts';
import { meantTrait } from '../table/vocabulary.ts';

export type Quantity =
  'biomass' | 'index' | 'catch' | 'harvest' | 'import' | 'export' | 'logarithm' | 'other';
/** The ways to give the uncertainty of a value. */
export type Deviation = 'sd' | 'cv' | 'log-sd';

export interface Meaning {
  /** Undefined if the label does not say, as with "Value". */
  readonly quantity?: Quantity;
  readonly deviation?: Deviation;
  /** A part of the catch, to be added to the others. */
  readonly part?: 'landings' | 'discards';
  readonly unit: string;
  /** Whether every word is known. If not, the label may name something else, such as a stage. */
  readonly isPlain: boolean;
}

const words = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(' ', '|')})$`);

const LOGARITHM = words(String.raw`log\d* ln loge logb lnb logarithm logged logbiomass`);
const SD = words('sd stdev stddev std se sem stderr deviation error sigma');
const COUNT = words('abundance numbers? counts? individuals');
/** The first that fits decides: "catch per hour" is an index, and "biomass lower" no biomass. */
const QUANTITY_WORDS: readonly (readonly [Quantity, RegExp])[] = [
  [
    'other',
    words(
      'lower upper lo hi low high min max ci lci uci lcl ucl lwr upr variance var anomaly effort recruits? recruitment price temp temperature salinity depth length age mortality production consumption sqrt zscore score change difference predicted fitted modelled simulated quota tac limit advice',
    ),
  ],
  [
    'index',
    words(
      'index indices idx cpue lpue wpue npue relative rel scaled standardi[sz]ed normali[sz]ed bmsy b0',
    ),
  ],
  ['catch', words('catch catches landings? landed yield discards? removals')],
  ['harvest', words('harvest')],
  ['import', words('imports?')],
  ['export', words('exports?')],
  ['biomass', words('biomass b absolute abs ssb tsb')],
  ['index', COUNT],
];
const NEUTRAL = words(
  String.raw`values? mean total annual yearly estimated? est observed obs observations? surveys? stock spawning standing density amount rate standard dev of in the spring summer autumn fall winter acoustic trawl q[1-4]`,
);
/** As in "kg/tow". */
const PER_EFFORT =
  /(?:\/|\bper\s)\s*(?:unit|effort|h|hr|hour|tow|haul|trap|net|hook|set|trip|station|sample|night|nmi?)s?\b/i;

/** The meaning of a label such as "Biomass (t/km²)", "log10 biomass" or "Stdev", without any species' name. */
export function meaningOf(label: string): Meaning {
  const [title, bracket] = label.startsWith('(') ? ['', label.slice(1, -1)] : splitUnits(label);
  const { title: before, unit } = bracket === '' ? splitAnyUnit(title) : { title, unit: bracket };
  const titleWords = wordsOf(before);
  const bracketWords = wordsOf(bracket);
  // A bracket may hold the quantity and not a unit: "Cod (catch)".
  const isQuantityBracket = bracketWords.length > 0 && bracketWords.every(isKnown);
  const isPlain =
    titleWords.length > 0
      ? titleWords.every(isKnown)
      : bracket === '' || isQuantityBracket || isUnit(bracket);
  const all = isQuantityBracket ? [...titleWords, ...bracketWords] : titleWords;
  const isLogarithm = [...titleWords, ...bracketWords].some((word) => LOGARITHM.test(word));

  const deviation = deviationOf(all, isLogarithm);
  if (deviation !== undefined) return { deviation, unit, isPlain };
  if (isLogarithm) return { quantity: 'logarithm', unit, isPlain };
  const trait = meantTrait(before, 'species');
  if (trait === 'harvest' || trait === 'import' || trait === 'export')
    return { quantity: trait, unit, isPlain: true };
  if (trait !== undefined && trait !== 'biomass') return { quantity: 'other', unit, isPlain: true };
  const named = QUANTITY_WORDS.find(([, pattern]) => all.some((word) => pattern.test(word)))?.[0];
  // A catch in numbers, or a rate of catch or of discards, is no amount caught.
  if (named === 'catch' && all.some((word) => COUNT.test(word) || /^(?:rate|ratio)$/.test(word)))
    return {
      quantity: all.includes('catch') && all.includes('rate') ? 'index' : 'other',
      unit,
      isPlain,
    };
  const isPerEffort = PER_EFFORT.test(label) && [undefined, 'biomass', 'catch'].includes(named);
  return {
    quantity: isPerEffort ? 'index' : named,
    part: partOf(all),
    unit: isQuantityBracket ? '' : unit,
    isPlain,
  };
}

/** Whether a cell is nothing but words for what is measured, or a unit. */
export function isMeasure(cell: string): boolean {
  return cell !== '' && (meaningOf(cell).isPlain || meaningOf(`(${cell})`).isPlain);
}

function isKnown(word: string): boolean {
  const patterns = [NEUTRAL, LOGARITHM, SD, ...QUANTITY_WORDS.map(([, pattern]) => pattern)];
  return (
    ['cv', 'logsd', 'sdlog', 'st'].includes(word) || patterns.some((pattern) => pattern.test(word))
  );
}

function deviationOf(all: readonly string[], isLogarithm: boolean): Deviation | undefined {
  if (all.includes('cv')) return 'cv';
  if (all.includes('logsd') || all.includes('sdlog')) return 'log-sd';
  if (!all.some((word) => SD.test(word) || word === 'dev')) return undefined;
  return isLogarithm ? 'log-sd' : 'sd';
}

function partOf(all: readonly string[]): Meaning['part'] {
  const landed = all.some((word) => word.startsWith('land'));
  const discarded = all.some((word) => word.startsWith('discard'));
  if (landed === discarded) return undefined;
  return landed ? 'landings' : 'discards';
}

/** EwE's types of series, by their codes and by the names that its later versions write. */
const EWE_TYPES: ReadonlyMap<string, Quantity> = new Map([
  ['0', 'index'],
  ['biomassrel', 'index'],
  ['1', 'biomass'],
  ['biomassabs', 'biomass'],
  ['4', 'harvest'],
  ['fishingmortality', 'harvest'],
  ['6', 'catch'],
  ['catches', 'catch'],
  ['-6', 'catch'],
  ['catchesforcing', 'catch'],
]);

/** `isReference` marks a catch that EwE only fits to, and that gives way to a forced one. */
export function eweType(cell: string): { quantity: Quantity; isReference: boolean } {
  const text = cell.toLowerCase().replace('−', '-').replaceAll(' ', '');
  const type = String(parseDecimal(text.replace(',', '.')) ?? text);
  return {
    quantity: EWE_TYPES.get(type) ?? 'other',
    isReference: type === '6' || type === 'catches',
  };
}

export const QUANTITY_NAMES: Readonly<Record<Quantity, string>> = {
  biomass: 'biomass',
  index: 'index',
  catch: 'catch',
  harvest: 'fishing mortality',
  import: 'import',
  export: 'export',
  logarithm: 'logarithm',
  other: 'another quantity',
};
