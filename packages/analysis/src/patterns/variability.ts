import { InputError } from '@foodweb/core';
import { mean, quantiles } from '../statistics.ts';
import { type Pattern, bySpecies } from './pattern.ts';

const VOLATILITY_WINDOW = 9;

/** Mean log10 biomass. A series that touches 0 has none. */
export function levelOf(biomass: Float64Array): number {
  const value = mean(biomass.map(Math.log10));
  return Number.isFinite(value) ? value : NaN;
}

/** A dying series would give huge ratios that say nothing of its variability. */
function endsExtinct(biomass: Float64Array): boolean {
  return biomass.findLast((amount) => !Number.isNaN(amount)) === 0;
}

/** Interquartile range over median. A series that ends extinct, or whose median is 0, has none. */
export function variationOf(biomass: Float64Array): number {
  const [lower, median, upper] = quantiles(biomass, [0.25, 0.5, 0.75]);
  return median > 0 && !endsExtinct(biomass) ? unlessRounding((upper - lower) / median) : NaN;
}

/** Σ (range in a centred window) / Σ biomass, over the years with a full window. */
export function volatilityOf(biomass: Float64Array, window: number = VOLATILITY_WINDOW): number {
  if (!(window >= 3 && window % 2 === 1))
    throw new InputError(`A centred window is an odd number of years, 3 or more, not ${window}.`);
  const reach = (window - 1) / 2;
  let [ranges, total] = [0, 0];
  for (let year = reach; year < biomass.length - reach; year++) {
    if (Number.isNaN(biomass[year])) continue;
    let [least, most] = [Infinity, 0];
    for (let k = year - reach; k <= year + reach; k++) {
      if (biomass[k] < least) least = biomass[k];
      if (biomass[k] > most) most = biomass[k];
    }
    ranges += most - least;
    total += biomass[year];
  }
  return total > 0 && !endsExtinct(biomass) ? unlessRounding(ranges / total) : NaN;
}

function unlessRounding(ratio: number): number {
  return ratio < 1e-9 ? 0 : ratio;
}

export const level: Pattern = {
  id: 'level',
  summary: 'mean log10 biomass',
  leastYears: 1,
  absolute: true,
  measures: (web) => bySpecies(web, 'level', (series, s) => levelOf(series.biomass[s])),
};

export const variation: Pattern = {
  id: 'variation',
  summary: 'interquartile range / median',
  leastYears: 3,
  measures: (web) => bySpecies(web, 'variation', (series, s) => variationOf(series.biomass[s])),
};

export const volatility: Pattern = {
  id: 'volatility',
  summary: 'range in a 9-year window, relative to biomass',
  leastYears: VOLATILITY_WINDOW,
  measures: (web) => bySpecies(web, 'volatility', (series, s) => volatilityOf(series.biomass[s])),
};
