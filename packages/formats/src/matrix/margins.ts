// The rows and columns of a matrix that are no species.
import { splitAnyUnit } from '../table/biomass-units.ts';
import { keyOf, wordsOf } from '../table/headers.ts';
import { EE_KEYS, REMARK_KEYS, SUM_LABEL, meantTrait } from '../table/vocabulary.ts';

export type Margin =
  | { readonly kind: 'sum' | 'import' | 'remarks' | 'other' }
  | { readonly kind: 'trait'; readonly trait: string };

export const MARGIN_REASONS = {
  sum: 'a sum, and no species',
  import: 'food from outside, and no species',
  other: 'a margin, and no species',
  trait: 'a trait, and no species',
};

/** On keys, which have no spaces, points or units. */
const IMPORT = /^(?:imports?|imported(?:diet|food)?|dietimports?|inputs?)$/;
const OTHER = new RegExp(
  `^(?:${[
    '(?:mean)?trophic(?:level|position|height)s?|tl|tp|troph',
    'n|count|empty|samples?(?:size)?|stomachs?(?:examined|analy[sz]ed|sampled)?|n(?:stomachs|samples|fish|prey)',
    'exports?|outputs?|respiration|dissipation|egestion|catch(?:es)?|landings|discards?rate',
    '(?:relative|total|mean)?(?:abundance|density)"?|frequency(?:ofoccurrences?)?|%?fo',
    '(?:is)?(?:alive|living)|production|consumption|p/q|omnivory(?:index)?|generality|vulnerability|(?:in|out)?degree',
    'mean|average|median|sd|se|(?:mean|body)?(?:length|size|mass|weight)|id|code',
    'total(?:prey|predators?|biomass|consumption|links|flows?|inputs?|outputs?|stomachs)',
    ...EE_KEYS,
  ].join('|')})$`,
);
const COUNT =
  /^(?:(?:total\s)?(?:no|num|number|nr|n)\.?\s+(?:of|stomachs?|prey|samples?|examined|empty)\b|#\s?\p{L}|%\s?empty|empty stomachs|n\s?=)/iu;

/** A label of these words alone names a measure: "Fork length" does, and "Microbial biomass" does not. */
const MEASURE_WORD =
  /^(?:tl|levels?|lengths?|weights?|mass|size|biomass|abundance|density|stomachs?|guts?|examined|sampled|analy[sz]ed|samples?|individuals|diversity|breadth|richness|evenness|index|vacuity|fullness|yield|year|age|depth|[δd]15n|[δd]13c)$/;
const QUALIFYING_WORD =
  /^(?:n|no|of|with|in|mean|average|median|min|max|total|estimated?|relative|trophic|fork|standard|body|wet|dry|fish|prey|food|diet|niche|empty|full|shannon|wiener|simpson|levins?|s)$/;

function isMeasure(title: string): boolean {
  const words = wordsOf(title).filter((word) => !QUALIFYING_WORD.test(word));
  return words.length > 0 && words.every((word) => MEASURE_WORD.test(word));
}

/** What a label marks, if it is no species. */
export function marginOf(label: string): Margin | undefined {
  const key = keyOf(label);
  if (SUM_LABEL.test(label)) return { kind: 'sum' };
  if (IMPORT.test(key)) return { kind: 'import' };
  if (REMARK_KEYS.includes(key)) return { kind: 'remarks' };
  if (OTHER.test(key) || COUNT.test(label)) return { kind: 'other' };
  const { title } = splitAnyUnit(label);
  const trait = meantTrait(title, 'species');
  if (trait !== undefined) return { kind: 'trait', trait };
  // Isotopes are written with a capital in the middle.
  return isMeasure(title.toLowerCase()) ? { kind: 'other' } : undefined;
}

/** A label this short may as well be a code for a species. */
export function isShort(label: string): boolean {
  return /^\p{L}{1,2}$/u.test(label);
}
