import type { FoodWeb } from '@foodweb/core';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { correlation, correlationOfDeviations, mean, standardDeviation } from '../statistics.ts';
import { type Measure, type Pattern, byLink } from './pattern.ts';
import { type Series, perSeries } from './series.ts';

const SLIDING_WINDOW = 20;

function between(series: Series, a: number, b: number): number {
  const value = correlationOfDeviations(series.deviations()[a], series.deviations()[b]);
  // Gaps give NaN, and call for the slower way.
  return Number.isNaN(value) ? correlation(series.biomass[a], series.biomass[b]) : value;
}

/** A cannibal's correlation with itself is always 1, and says nothing. */
function joinsTwo(web: FoodWeb): (link: number) => boolean {
  return (link) => web.links[link].prey !== web.links[link].predator;
}

/** The correlation of prey and predator in each 20-year window. */
export function slidingCorrelation({ web, biomass }: Series, link: number): Float64Array {
  const [prey, predator] = [biomass[web.links[link].prey], biomass[web.links[link].predator]];
  return Float64Array.from({ length: prey.length - SLIDING_WINDOW + 1 }, (_, start) =>
    correlation(
      prey.subarray(start, start + SLIDING_WINDOW),
      predator.subarray(start, start + SLIDING_WINDOW),
    ),
  );
}

export interface CorrelationCircle {
  /** The share of variance on the first two principal components. */
  readonly explained: readonly [number, number];
  /** Each varying species' correlation with those two. */
  readonly loadings: readonly {
    readonly species: number;
    readonly first: number;
    readonly second: number;
  }[];
}

/** The principal components of the correlations among the species that vary, if two or more do. */
export function correlationCircle(series: Series): CorrelationCircle | undefined {
  const varying = [...series.biomass.keys()].filter((s) => series.deviations()[s] !== undefined);
  const matrix = varying.map((a) => varying.map((b) => (a === b ? 1 : between(series, a, b))));
  if (varying.length < 2 || matrix.some((row) => row.includes(NaN))) return undefined;
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(matrix), {
    assumeSymmetric: true,
  });
  const order = [...realEigenvalues.keys()].toSorted(
    (a, b) => realEigenvalues[b] - realEigenvalues[a],
  );
  const [first, second] = order.slice(0, 2).map((component) => {
    const vector = eigenvectorMatrix.getColumn(component);
    const sign = vector.find((entry) => Math.abs(entry) > 1e-9) ?? 1;
    const variance = Math.max(0, realEigenvalues[component]);
    return {
      share: variance / varying.length,
      loadings: vector.map((entry) => entry * Math.sign(sign) * Math.sqrt(variance)),
    };
  });
  return {
    explained: [first.share, second.share],
    loadings: varying.map((species, k) => ({
      species,
      first: first.loadings[k],
      second: second.loadings[k],
    })),
  };
}

const circleOf = perSeries(correlationCircle);
const slidingByLink = perSeries((series) =>
  series.web.links.map((_, link) => slidingCorrelation(series, link)),
);

export const linkCorrelation: Pattern = {
  id: 'correlation',
  summary: 'between each predator and its prey',
  leastYears: 3,
  measures: (web) =>
    byLink(web, 'predator–prey correlation', joinsTwo(web), (series, link) =>
      between(series, web.links[link].prey, web.links[link].predator),
    ),
};

export const crossCorrelation: Pattern = {
  id: 'cross-correlation',
  summary: 'between every pair of species',
  leastYears: 3,
  measures: (web) =>
    web.species.flatMap((one, a) =>
      web.species.slice(a + 1).map((other, k): Measure => ({
        quantity: 'cross-correlation',
        subject: `${one.name} & ${other.name}`,
        species: [a, a + 1 + k],
        of: (series) => between(series, a, a + 1 + k),
      })),
    ),
};

export const circle: Pattern = {
  id: 'circle',
  summary: 'share of variance on the first two principal components',
  leastYears: 3,
  measures: () =>
    ['first', 'second'].map((name, k) => ({
      quantity: `variance on the ${name} component`,
      subject: 'the web',
      species: [],
      of: (series) => circleOf(series)?.explained[k] ?? NaN,
    })),
};

export const control: Pattern = {
  id: 'control',
  summary:
    'sliding 20-year correlation of each link: share of top-down (negative) windows, and its sd',
  leastYears: SLIDING_WINDOW + 1,
  measures: (web) => [
    ...byLink(web, 'top-down share', joinsTwo(web), (series, link) =>
      mean(
        slidingByLink(series)[link].map((value) => (Number.isNaN(value) ? NaN : Number(value < 0))),
      ),
    ),
    ...byLink(web, 'swing in control', joinsTwo(web), (series, link) =>
      standardDeviation(slidingByLink(series)[link]),
    ),
  ],
};
