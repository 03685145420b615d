// A 0 is no link, in a list as in a matrix.
import { listOf } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import { KNOWN_TRAITS } from '@foodweb/core/internal/web';
import type { ReadOptions } from '../source.ts';
import { wordsOf } from '../table/headers.ts';
import type { Fields, LinkEntry } from './entry.ts';

/** A header of these words says how much is eaten, or whether anything is. */
const WEIGHT_WORD =
  /^(?:diet|dietary|dc|flow|flux|weight|strength|value|link|edge|present|presence|interaction|proportion|prop|fraction|share|percent|percentage|pct|freq|frequency|count|number|occurrence|amount|eats|eaten|consumed|consumption|ingestion|observed|contribution|preference|n|w)s?$/;
const FILLER_WORD =
  /^(?:of|in|by|is|the|trophic|feeding|energy|carbon|biomass|mass|volume|prey|rate|mean|total|annual|relative)$/;

function isWeight(trait: string): boolean {
  const words = wordsOf(trait.replace(/[([].*/, '').replace('%', ' percent '));
  const telling = words.filter((word) => !FILLER_WORD.test(word));
  // "Prey weight" is a body mass.
  const isOfPrey = words.length === 2 && words[0] === 'prey' && words[1] === 'weight';
  return telling.length > 0 && telling.every((word) => WEIGHT_WORD.test(word)) && !isOfPrey;
}

function isZero(value: unknown): boolean {
  return value === 0 || value === false || /^(?:no?|absent)$/i.test(String(value));
}

/**
 * Tells whether all that a row says of a link's strength is 0. A limit or a rate above 0 shows that the
 * link exists. A list of every pair with one column is a matrix in long form, whatever that column is called.
 */
export function absenceTest(
  traits: readonly string[],
  listsEveryPair: boolean,
): (values: Fields) => boolean {
  const isLongMatrix = listsEveryPair && traits.length === 1 && !KNOWN_TRAITS.has(traits[0]);
  const weights = isLongMatrix ? traits : traits.filter(isWeight);
  const limits = traits.filter((trait) => trait !== 'flow' && KNOWN_TRAITS.has(trait));
  return (values) => {
    const given = (some: readonly string[]): unknown[] =>
      some.map((trait) => values[trait]).filter((value) => value !== undefined);
    return given(weights).length > 0 && given(weights).every(isZero) && given(limits).every(isZero);
  };
}

/** The only column of a list may be a weight, though its header is not known. */
export function warnOfZeros(
  source: string,
  traits: readonly string[],
  links: readonly LinkEntry[],
  { warn }: ReadOptions,
): void {
  if (traits.length !== 1 || KNOWN_TRAITS.has(traits[0])) return;
  const [trait] = traits;
  const zeros = links.filter((link) => link.traits[trait] === 0);
  if (zeros.length === 0) return;
  const names = listOf(
    zeros.map(({ prey, predator }) => `${prey} → ${predator}`),
    3,
  );
  warn?.(
    `In ${source}, "${trait}" is 0 for ${names}. Such a row was read as a link. If a 0 means no link, use ${columnText(trait, 'weight')}.`,
  );
}
