import { traitOf } from '@foodweb/core';
import { correlation } from '../statistics.ts';
import { type Pattern, bySpecies } from './pattern.ts';
import type { Series } from './series.ts';

/** Each year's stock B, and its recruitment B′ − e^(−μ)·B (Planque et al. 2014). */
export function stockAndRecruits(
  { web, biomass }: Series,
  species: number,
): { stock: Float64Array; recruits: Float64Array } {
  const survival = Math.exp(-(traitOf(web.species[species], 'losses') ?? NaN));
  const stock = biomass[species].subarray(0, -1);
  return {
    stock,
    recruits: stock.map((amount, year) => biomass[species][year + 1] - survival * amount),
  };
}

export const recruitment: Pattern = {
  id: 'recruitment',
  summary: 'correlation of recruitment with stock, and of recruits per unit of stock with stock',
  leastYears: 4,
  measures: (web) =>
    [
      ...bySpecies(web, 'stock–recruitment correlation', (series, s) => {
        const { stock, recruits } = stockAndRecruits(series, s);
        return correlation(stock, recruits);
      }),
      ...bySpecies(web, 'density dependence of recruitment', (series, s) => {
        const { stock, recruits } = stockAndRecruits(series, s);
        return correlation(
          stock,
          recruits.map((amount, year) => (stock[year] > 0 ? amount / stock[year] : NaN)),
        );
      }),
    ].filter(({ species }) => traitOf(web.species[species[0]], 'losses') !== undefined),
};
