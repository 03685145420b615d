// The rows and columns of a matrix that are no species.
import { keyOf } from '../table/headers.ts';
import { EE_KEYS, REMARK_KEYS, SUM_LABEL, meantTrait } from '../table/vocabulary.ts';

export type Margin =
  | { readonly kind: 'sum' | 'import' | 'remarks' | 'other' }
  | { readonly kind: 'trait'; readonly trait: string };

/** On keys, which have no spaces, points or units. */
const IMPORT = /^(?:imports?|imported(?:diet|food)?|dietimports?|inputs?)$/;
const OTHER = new RegExp(
  `^(?:${[
    String.raw`\(?1sum\)?`,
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

/** What a label marks, if it is no species. */
export function marginOf(label: string): Margin | undefined {
  const key = keyOf(label);
  if (SUM_LABEL.test(label)) return { kind: 'sum' };
  if (IMPORT.test(key)) return { kind: 'import' };
  if (REMARK_KEYS.includes(key)) return { kind: 'remarks' };
  if (OTHER.test(key) || COUNT.test(label)) return { kind: 'other' };
  const trait = meantTrait(label, 'species');
  return trait === undefined ? undefined : { kind: 'trait', trait };
}

/** A label this short may as well be a code for a species. */
export function isShort(label: string): boolean {
  return /^\p{L}{1,2}$/u.test(label);
}
