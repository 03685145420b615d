import { type Departure, GlobalTest, departure } from '../null-test/global-test.ts';
import type { PatternMeasure } from '../patterns/measuring.ts';
import { orNull } from '../statistics.ts';
import { type EnergyScore, energyScores } from './energy-score.ts';

/** One model, tested against the observation. */
export interface Confrontation {
  readonly model: string;
  readonly p: number;
  readonly energy: EnergyScore;
  readonly parameters: number;
  /** By measure: the observation, the model's envelope, and how the first leaves the second. */
  readonly measures: readonly {
    readonly quantity: string;
    readonly subject: string;
    readonly observed: number | null;
    readonly lower: number | null;
    readonly upper: number | null;
    readonly departure: Departure | null;
  }[];
}

export interface Ensemble {
  readonly model: string;
  readonly parameters: number;
  readonly vectors: readonly Float64Array[];
}

export function confront(
  ensembles: readonly Ensemble[],
  measures: readonly PatternMeasure[],
  observed: Float64Array,
): Confrontation[] {
  const scores = energyScores(
    ensembles.map(({ vectors }) => vectors),
    observed,
  );
  return ensembles.map(({ model, parameters, vectors }, m) => {
    const test = new GlobalTest(vectors);
    return {
      model,
      p: test.p(observed),
      energy: scores[m],
      parameters,
      measures: test.envelope().map((limits, k) => ({
        quantity: measures[k].quantity,
        subject: measures[k].subject,
        observed: orNull(observed[k]),
        lower: orNull(limits.lower),
        upper: orNull(limits.upper),
        departure: departure(observed[k], limits) ?? null,
      })),
    };
  });
}
