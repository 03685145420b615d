import { type FoodWeb, dietLinks } from '@foodweb/core';
import { correlation, deviations, mean, standardDeviation } from '../statistics.ts';
import { type Pattern, byLink } from './pattern.ts';
import { type Series, perSeries } from './series.ts';

/** Each link's share of its predator's intake, by year. A year without intake is a gap. */
export const dietShares: (series: Series) => Float64Array[] = perSeries((series) => {
  const flows = series.flows() ?? [];
  const intake = series.biomass.map((years) => new Float64Array(years.length));
  flows.forEach((flow, link) =>
    flow.forEach((rate, year) => (intake[series.web.links[link].predator][year] += rate)),
  );
  return flows.map((flow, link) =>
    flow.map((rate, year) => rate / intake[series.web.links[link].predator][year]),
  );
});

/** A predator with one prey has no choice of diet. */
function hasChoice(web: FoodWeb): (link: number) => boolean {
  const diets = dietLinks(web);
  return (link) => diets[web.links[link].predator].length > 1;
}

function variabilityOf(shares: Float64Array): number {
  const spread = standardDeviation(shares);
  return deviations(shares) === undefined && spread > 0 ? 0 : spread;
}

export const diet: Pattern = {
  id: 'diet',
  summary: "each prey's share of its predator's intake: mean and sd",
  leastYears: 3,
  needsFlows: true,
  measures: (web) => [
    ...byLink(web, 'diet share', hasChoice(web), (series, link) => mean(dietShares(series)[link])),
    ...byLink(web, 'diet variability', hasChoice(web), (series, link) =>
      variabilityOf(dietShares(series)[link]),
    ),
  ],
};

export const dietResponse: Pattern = {
  id: 'diet-response',
  summary: "correlation of a prey's share of the diet with its biomass at the start of the year",
  leastYears: 4,
  needsFlows: true,
  measures: (web) =>
    byLink(web, 'diet response', hasChoice(web), (series, link) =>
      correlation(
        dietShares(series)[link].subarray(1),
        series.biomass[web.links[link].prey].subarray(0, -1),
      ),
    ),
};
