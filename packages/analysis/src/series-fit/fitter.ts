import { type FoodWeb, type Trajectory, isNoSolutionError } from '@foodweb/core';
import { BoundedLeastSquares } from '@foodweb/numerics/optimise';
import { once } from '../once.ts';
import { mean } from '../statistics.ts';
import type { AdjustableModel } from './adjustable-model.ts';
import type { SeriesParameter } from './free-parameters.ts';
import { predictedLogs } from './log-biomass.ts';
import { type Survey, observedYears } from './surveys.ts';

export interface FittedValues {
  /** In the order of the model's parameters. */
  readonly values: readonly number[];
  /** The sum of squared log residuals, without any penalty: of the model as it was given, and as fitted. */
  readonly before: number;
  readonly after: number;
  readonly converged: boolean;
}

/** Fits a model by least squares on log residuals, to any data with the gaps of these series. */
export class SeriesFitter {
  private readonly web: FoodWeb;
  private readonly model: AdjustableModel;
  private readonly series: readonly Survey[];
  /** The fit sees only these first years. */
  private readonly years: number;
  /** By series, the years that it has among those. */
  private readonly observed: readonly (readonly number[])[];
  private readonly unfitted: () => Float64Array;
  private readonly search: () => BoundedLeastSquares;

  constructor(web: FoodWeb, model: AdjustableModel, series: readonly Survey[], years: number) {
    this.web = web;
    this.model = model;
    this.series = series;
    this.years = years;
    this.observed = series.map(({ values }) => observedYears(values, 0, years));
    this.unfitted = once(() => this.prediction());
    const { parameters } = model;
    const pointOf = (value: (parameter: SeriesParameter) => number): Float64Array =>
      Float64Array.from(parameters, (parameter) => coordinateOf(parameter, value(parameter)));
    this.search = once(
      () =>
        new BoundedLeastSquares({
          predict: (point) => this.withPenalties(point),
          start: pointOf(({ start, lower, upper }) => Math.min(upper, Math.max(lower, start))),
          lower: pointOf(({ lower }) => lower),
          upper: pointOf(({ upper }) => upper),
        }),
    );
  }

  /** `logs` is by series, then by year. Throws `NoSolutionError` if the model has none at the start. */
  fit(logs: readonly Float64Array[]): FittedValues {
    const { parameters } = this.model;
    const data = this.comparable(logs);
    const before = sumOfSquares(this.unfitted(), data);
    const target = new Float64Array(data.length + parameters.length);
    target.set(data);
    const found = this.search().fit(target);
    // Without a fit, this is the starting point, whose run then throws the model's own error.
    const values = parameters.map((parameter, k) =>
      found === undefined
        ? Math.min(parameter.upper, Math.max(parameter.lower, parameter.start))
        : valueOf(parameter, found.point[k]),
    );
    const after = sumOfSquares(this.prediction(values), data);
    return { values, before, after, converged: found?.converged ?? false };
  }

  /** Whether any prediction depends on a parameter. Ask only after a fit. */
  hasEffect(parameter: number): boolean {
    return this.search().hasEffect(parameter, this.unfitted().length);
  }

  /** What is added to a model's log biomass to give each series: the log of an index's catchability, or 0. */
  logCatchabilities(trajectory: Trajectory, logs: readonly Float64Array[]): number[] {
    return this.series.map(({ species, isIndex }, k) => {
      const predicted = predictedLogs(this.web, trajectory, species);
      return isIndex ? mean(this.observed[k].map((year) => logs[k][year] - predicted[year])) : 0;
    });
  }

  private prediction(values?: readonly number[]): Float64Array {
    const trajectory = this.model.run(this.years - 1, values);
    return this.comparable(
      this.series.map(({ species }) => predictedLogs(this.web, trajectory, species)),
    );
  }

  /** Each penalty is one more value, whose target is 0. */
  private withPenalties(point: Float64Array): Float64Array | undefined {
    const { parameters } = this.model;
    try {
      const predicted = this.prediction(
        parameters.map((parameter, k) => valueOf(parameter, point[k])),
      );
      const penalties = parameters.map(({ penalty = 0 }, k) => Math.sqrt(penalty) * point[k]);
      return Float64Array.from([...predicted, ...penalties]);
    } catch (error) {
      if (isNoSolutionError(error)) return undefined;
      throw error;
    }
  }

  /** The observed years in one list. Taking an index's mean from both sides gives its best catchability. */
  private comparable(logs: readonly Float64Array[]): Float64Array {
    const lists = this.series.map(({ isIndex }, k) => {
      const values = this.observed[k].map((year) => logs[k][year]);
      const level = isIndex ? mean(values) : 0;
      return values.map((value) => value - level);
    });
    return Float64Array.from(lists.flat());
  }
}

/** The share of the sum of squares that fitting removed. */
export function fallOf({ before, after }: Pick<FittedValues, 'before' | 'after'>): number {
  const fall = before === 0 ? 0 : 1 - after / before;
  // Falls are ranked among each other, so rounding must not pass for one.
  return Math.abs(fall) < 1e-9 ? 0 : fall;
}

function coordinateOf({ scale, origin = 0 }: SeriesParameter, value: number): number {
  return scale === 'log' ? Math.log(value - origin) : value;
}

/** Rounding in the logarithm must not put a value beyond its bounds. */
function valueOf({ scale, origin = 0, lower, upper }: SeriesParameter, coordinate: number): number {
  const value = scale === 'log' ? origin + Math.exp(coordinate) : coordinate;
  return Math.min(upper, Math.max(lower, value));
}

function sumOfSquares(predicted: Float64Array, data: Float64Array): number {
  return predicted.reduce((sum, value, k) => sum + (value - data[k]) ** 2, 0);
}
