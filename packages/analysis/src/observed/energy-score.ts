import { mean, standardDeviation, standardError } from '../statistics.ts';

export interface EnergyScore {
  /** E‖X − y‖ − ½ E‖X − X′‖. Lower is better. */
  readonly score: number;
  /** From the finite number of runs. It leaves out the luck of the one observation. */
  readonly standardError: number;
}

/** Each run is paired with at most this many others, so the time grows linearly with the runs. */
const PARTNERS = 200;

/** The energy score of each ensemble, on patterns standardised over all the ensembles together. */
export function energyScores(
  ensembles: readonly (readonly Float64Array[])[],
  observed: Float64Array,
): EnergyScore[] {
  const pooled = [...ensembles.flat(), observed];
  const axes = Array.from(observed, (_, k) => {
    const values = Float64Array.from(pooled, (vector) => vector[k]);
    return { centre: mean(values), spread: standardDeviation(values), gappy: values.includes(NaN) };
  });
  // Whether a pattern is defined is a coordinate of its own, as far across as two standard deviations.
  const standardise = (vector: Float64Array): Float64Array =>
    Float64Array.from(
      axes.flatMap(({ centre, spread, gappy }, k) => {
        const value = spread > 1e-12 * Math.abs(centre) ? (vector[k] - centre) / spread || 0 : 0;
        return gappy ? [value, 2 * Number(Number.isNaN(vector[k]))] : [value];
      }),
    );
  return ensembles.map((ensemble) => energyScore(ensemble.map(standardise), standardise(observed)));
}

export function energyScore(
  ensemble: readonly Float64Array[],
  observed: Float64Array,
): EnergyScore {
  const partners = Math.min(PARTNERS, ensemble.length - 1);
  const misses = ensemble.map((vector) => distance(vector, observed));
  const spreads = ensemble.map((vector, run) =>
    mean(
      Array.from({ length: partners }, (_, k) =>
        distance(vector, ensemble[(run + 1 + k) % ensemble.length]),
      ),
    ),
  );
  return {
    score: mean(misses) - mean(spreads) / 2,
    standardError: standardError(misses.map((miss, run) => miss - spreads[run])),
  };
}

function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) ** 2;
  return Math.sqrt(sum);
}
