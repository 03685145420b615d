import { dietLinks } from '@foodweb/core';
import { trophicPositions } from '../network/trophic-position.ts';
import { mean } from '../statistics.ts';
import { type Pattern, ofWeb } from './pattern.ts';
import type { Series } from './series.ts';
import { levelOf, variationOf } from './variability.ts';

function total(parts: readonly Float64Array[], years: number): Float64Array {
  const sum = new Float64Array(years);
  for (const part of parts) for (let year = 0; year < years; year++) sum[year] += part[year];
  return sum;
}

const totalBiomassOf = ({ biomass }: Series): Float64Array => total(biomass, biomass[0].length);
const totalFlowOf = (series: Series): Float64Array =>
  total(series.flows() ?? [], series.biomass[0].length);
const meanFlows = (series: Series): number[] => (series.flows() ?? []).map(mean);

/** The share of what consumers eat that is passed on to their own predators. */
function transferEfficiencyOf(series: Series): number {
  const diets = dietLinks(series.web);
  const flows = meanFlows(series);
  const passedOn = flows.filter((_, link) => diets[series.web.links[link].prey].length > 0);
  return passedOn.reduce((sum, flow) => sum + flow, 0) / flows.reduce((sum, flow) => sum + flow, 0);
}

/** Trophic levels from the mean diets, weighted by mean biomass. */
function meanTrophicLevelOf(series: Series): number {
  const levels = trophicPositions(series.web, meanFlows(series));
  const weights = series.biomass.map(mean);
  return mean(weights.map((weight, s) => weight * levels[s])) / mean(weights);
}

export const totalBiomass: Pattern = {
  id: 'total-biomass',
  summary: 'level and variation of the summed biomass',
  leastYears: 3,
  absolute: true,
  measures: (web) => [
    ofWeb(web, 'level of total biomass', (series) => levelOf(totalBiomassOf(series))),
    ofWeb(web, 'variation of total biomass', (series) => variationOf(totalBiomassOf(series))),
  ],
};

export const totalFlow: Pattern = {
  id: 'total-flow',
  summary: 'level and variation of the summed flows',
  leastYears: 3,
  needsFlows: true,
  measures: (web) => [
    ofWeb(web, 'level of total flow', (series) => levelOf(totalFlowOf(series))),
    ofWeb(web, 'variation of total flow', (series) => variationOf(totalFlowOf(series))),
  ],
};

export const transferEfficiency: Pattern = {
  id: 'transfer-efficiency',
  summary: 'share of what consumers eat that passes on to their predators',
  leastYears: 1,
  needsFlows: true,
  measures: (web) => [ofWeb(web, 'transfer efficiency', transferEfficiencyOf)],
};

export const trophicLevel: Pattern = {
  id: 'trophic-level',
  summary: 'mean trophic level, weighted by biomass',
  leastYears: 1,
  needsFlows: true,
  measures: (web) => [ofWeb(web, 'mean trophic level', meanTrophicLevelOf)],
};
