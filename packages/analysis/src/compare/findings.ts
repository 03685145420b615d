// Where a baseline departs from the null, as sentences that give the size.
import { formatNumber, listOf } from '@foodweb/core';
import type { BaselineResult, Comparison, MeasureDeparture } from './result.ts';

const FRACTIONS = new Map([
  [2, 'half'],
  [3, 'a third'],
  [4, 'a quarter'],
  [5, 'a fifth'],
  [10, 'a tenth'],
]);

/** "a fifth", "0.7 times", "12 times". */
export function ratioInWords(ratio: number): string {
  const nearest = Math.round(1 / ratio);
  const fraction = Math.abs(nearest * ratio - 1) < 0.05 ? FRACTIONS.get(nearest) : undefined;
  return fraction ?? `${formatNumber(ratio, 2)} times`;
}

/** The departures that most of the rejected runs share, from the largest. Those with no size are last. */
export function usualDepartures({ departures, rejectedShare }: BaselineResult): MeasureDeparture[] {
  return departures
    .filter(({ share }) => share >= rejectedShare / 2)
    .toSorted((a, b) => Math.abs(b.size ?? 0) - Math.abs(a.size ?? 0) || b.share - a.share);
}

/** The species that most of its runs lose for good, from the first to go. */
export function lostSpecies({ diagnostics, runs }: BaselineResult): string[] {
  return diagnostics.extinctions
    .filter(({ runs: lost, returns }) => lost - returns >= runs / 2)
    .toSorted((a, b) => a.medianTime - b.medianTime)
    .map(({ species }) => species);
}

/** Many links can share one cause, and would crowd out the other patterns. */
const MOST_OF_ONE_PATTERN = 2;

/** Extinctions come first, and then the largest departure of each species or link. */
export function largestDifferences(baseline: BaselineResult, comparison: Comparison): string[] {
  const lost = lostSpecies(baseline);
  const bySubject = new Map<string, string>();
  const counts = new Map<string, number>();
  for (const departure of usualDepartures(baseline)) {
    const { subject, pattern } = comparison.measures[departure.measure];
    const count = counts.get(pattern) ?? 0;
    if (bySubject.has(subject) || lost.includes(subject) || count === MOST_OF_ONE_PATTERN) continue;
    counts.set(pattern, count + 1);
    bySubject.set(subject, departureInWords(departure, baseline, comparison));
  }
  return [...(lost.length > 0 ? [`It loses ${listOf(lost, 2)}.`] : []), ...bySubject.values()];
}

function departureInWords(
  { measure }: MeasureDeparture,
  baseline: BaselineResult,
  comparison: Comparison,
): string {
  const { pattern, quantity, subject } = comparison.measures[measure];
  const own = baseline.spreads[measure].median;
  const usual = comparison.null.spreads[measure].median;
  if (own === null) return `It has no ${quantity} for ${subject}, since biomass is constant or 0.`;
  if (usual === null) return `It has a ${quantity} for ${subject}, which the null lacks.`;
  if (pattern === 'level')
    return `The biomass of ${subject} is ${ratioInWords(10 ** (own - usual))} as high as in the null.`;
  const isVariability = (pattern === 'variation' || pattern === 'volatility') && usual > 0;
  if (isVariability && own < 1e-9)
    return `The biomass of ${subject} hardly ever changes, unlike in the null.`;
  if (isVariability) {
    const ratio = ratioInWords(own / usual);
    return `The biomass of ${subject} ${pattern === 'variation' ? `varies ${ratio} as much` : `is ${ratio} as volatile`} as in the null.`;
  }
  return `The ${quantity} of ${subject} is ${formatNumber(own, 2)}, against ${formatNumber(usual, 2)} in the null.`;
}
