import { mean, present } from '../statistics.ts';
import { type Pattern, bySpecies } from './pattern.ts';

const REGIME_YEARS = 10;

/**
 * The most abrupt shift: the greatest share of the variance in any 20 years that one step between
 * their two decades explains. It is 1 for a clean step, and about 0.75 for a steady trend.
 */
function abruptnessOf(deviations: Float64Array | undefined): number {
  if (deviations === undefined) return NaN;
  let greatest = NaN;
  for (let year = REGIME_YEARS; year + REGIME_YEARS <= deviations.length; year++) {
    const decades = [year - REGIME_YEARS, year].map((start) =>
      present(deviations.subarray(start, start + REGIME_YEARS)),
    );
    const [before, after] = decades.map((decade) => decade.length);
    if (Math.min(before, after) < REGIME_YEARS / 2) continue;
    const means = decades.map(mean);
    const step = ((before * after) / (before + after)) * (means[1] - means[0]) ** 2;
    const scatter = decades.reduce(
      (sum, decade, k) => decade.reduce((so, value) => so + (value - means[k]) ** 2, sum),
      0,
    );
    if (step + scatter > 1e-18 && !(step / (step + scatter) <= greatest))
      greatest = step / (step + scatter);
  }
  return greatest;
}

export const shifts: Pattern = {
  id: 'shifts',
  summary: 'how abrupt the sharpest shift between two decades is, from 0 to 1',
  leastYears: 2 * REGIME_YEARS,
  measures: (web) =>
    bySpecies(web, 'abruptness of shifts', (series, s) => abruptnessOf(series.deviations()[s])),
};
