import { type Pattern, bySpecies } from './pattern.ts';

const LAGS = [1, 5, 10];

/** As R's `acf` with `na.pass`, from a series' deviations from its mean. */
export function autocorrelationOf(deviations: Float64Array | undefined, lag: number): number {
  if (deviations === undefined) return NaN;
  const covariance = (shift: number): number => {
    let [sum, pairs] = [0, 0];
    for (let k = shift; k < deviations.length; k++) {
      const product = deviations[k] * deviations[k - shift];
      if (Number.isNaN(product)) continue;
      sum += product;
      pairs++;
    }
    return pairs > 0 ? sum / (pairs + shift) : NaN;
  };
  return covariance(lag) / covariance(0);
}

/** The lag of the first positive peak, or else twice that of the first negative one, up to half the length. */
function cycleLengthOf(deviations: Float64Array | undefined): number {
  if (deviations === undefined) return NaN;
  let trough = NaN;
  let [before, at] = [1, autocorrelationOf(deviations, 1)];
  for (let lag = 1; lag <= deviations.length / 2; lag++) {
    const after = autocorrelationOf(deviations, lag + 1);
    if (at > 0 && at > before && at >= after) return lag;
    if (at < 0 && at < before && at <= after && Number.isNaN(trough)) trough = lag;
    [before, at] = [at, after];
  }
  return 2 * trough;
}

export const autocorrelation: Pattern = {
  id: 'autocorrelation',
  summary: 'at lags of 1, 5 and 10 years, up to a third of the length',
  leastYears: 3,
  measures: (web, years) =>
    LAGS.filter((lag) => lag <= years / 3).flatMap((lag) =>
      bySpecies(web, `autocorrelation at lag ${lag}`, (series, s) =>
        autocorrelationOf(series.deviations()[s], lag),
      ),
    ),
};

export const cycle: Pattern = {
  id: 'cycle',
  summary: 'cycle length, from the peaks of the autocorrelation',
  leastYears: 10,
  measures: (web) =>
    bySpecies(web, 'cycle length', (series, s) => cycleLengthOf(series.deviations()[s])),
};
