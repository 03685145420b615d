import {
  ALPHA,
  type Departure,
  type GlobalTest,
  type Limits,
  departure,
} from '../null-test/global-test.ts';
import { median, orNull, quantiles } from '../statistics.ts';
import { type NullScale, standardised } from './distance.ts';
import type { BaselineResult, MeasureDeparture, Spread } from './result.ts';

/** Each measure's median over the runs, with the envelope if one is given, or else with their range. */
export function spreadsOf(
  vectors: readonly Float64Array[],
  envelope?: readonly Limits[],
): Spread[] {
  return Array.from(vectors[0], (_, k) => {
    const values = vectors.map((vector) => vector[k]);
    const [least, middle, most] = quantiles(values, [0, 0.5, 1]);
    return {
      median: orNull(middle),
      lower: orNull(envelope?.[k].lower ?? least),
      upper: orNull(envelope?.[k].upper ?? most),
      undefinedShare: values.filter(Number.isNaN).length / values.length,
    };
  });
}

/** Tests each of a baseline's runs, and counts where the rejected ones leave the null's envelope. */
export function judge(
  test: GlobalTest,
  envelope: readonly Limits[],
  scales: readonly NullScale[],
  vectors: readonly Float64Array[],
): Pick<BaselineResult, 'rejectedShare' | 'differs' | 'p' | 'sizes' | 'departures'> {
  const p = vectors.map((vector) => test.p(vector));
  const rejected = vectors.filter((_, run) => p[run] <= ALPHA);
  const sizes = scales.map((scale, measure) =>
    orNull(standardised(median(vectors.map((vector) => vector[measure])), scale)),
  );
  const departures = envelope.flatMap((limits, measure): MeasureDeparture[] => {
    const ways = rejected.flatMap(
      (vector): Departure | [] => departure(vector[measure], limits) ?? [],
    );
    return [...new Set(ways)].map((direction) => ({
      measure,
      direction,
      share: ways.filter((way) => way === direction).length / vectors.length,
      size: sizes[measure],
    }));
  });
  return {
    rejectedShare: rejected.length / vectors.length,
    differs: test.rejectsTooMany(rejected.length, vectors.length),
    p,
    sizes,
    departures,
  };
}
