import { type FoodWeb, InputError, type Trajectory, formatNumber } from '@foodweb/core';
import { withinBounds } from '@foodweb/core/internal/validation';
import { once } from '../once.ts';
import { deviations } from '../statistics.ts';

/** What patterns are measured on: a value for each year, and NaN for a gap. */
export class Series {
  readonly web: FoodWeb;
  /** By species. */
  readonly biomass: readonly Float64Array[];
  /** By link: the mean flow over the year that ends at each biomass. Undefined if there are none. */
  readonly flows: () => readonly Float64Array[] | undefined;
  /** Each species' deviations from its mean, or undefined if it is constant. */
  readonly deviations: () => readonly (Float64Array | undefined)[];

  constructor(
    web: FoodWeb,
    biomass: readonly Float64Array[],
    flows: () => readonly Float64Array[] | undefined = () => undefined,
  ) {
    if (
      biomass.length !== web.species.length ||
      biomass.some(({ length }) => length !== biomass[0].length)
    )
      throw new InputError(
        `A series needs the same years for each of the web's ${web.species.length} species. Write NaN for a gap.`,
      );
    this.web = web;
    this.biomass = biomass;
    this.flows = once(flows);
    this.deviations = once(() => biomass.map(deviations));
  }
}

/** Works something out once for each series, however many measures ask for it. */
export function perSeries<Value>(make: (series: Series) => Value): (series: Series) => Value {
  const made = new WeakMap<Series, () => Value>();
  return (series) => {
    const value = made.get(series) ?? once(() => make(series));
    made.set(series, value);
    return value();
  };
}

export function stepsPerYear(step: number): number {
  const steps = Math.round(1 / step);
  if (Math.abs(steps * step - 1) <= 1e-9) return steps;
  throw new InputError(
    `Patterns are measured on yearly biomass, so the step (${formatNumber(step)}) must divide a year.`,
  );
}

/** The years of a trajectory from `firstYear` on. Year 0 is the starting state. */
export function yearlySeries(
  web: FoodWeb,
  { time, biomass, flows }: Trajectory,
  firstYear: number = 1,
): Series {
  const stride = stepsPerYear(time[1]);
  withinBounds('The first year', firstYear, { whole: true, least: 0, most: time[time.length - 1] });
  const length = Math.floor((time.length - 1) / stride) - firstYear + 1;
  const bySpecies = web.species.map((_, s) => {
    const values = new Float64Array(length);
    for (let k = 0; k < length; k++)
      values[k] = biomass[(firstYear + k) * stride * web.species.length + s];
    return values;
  });
  const byLink = (): Float64Array[] | undefined =>
    flows &&
    web.links.map((_, link) => {
      const values = new Float64Array(length);
      for (let k = 0; k < length * stride; k++) {
        const row = (firstYear - 1) * stride + k;
        values[Math.floor(k / stride)] +=
          row < 0 ? NaN : flows[row * web.links.length + link] / stride;
      }
      return values;
    });
  return new Series(web, bySpecies, byLink);
}
