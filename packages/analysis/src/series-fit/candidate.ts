import {
  type ConfiguredModel,
  type FoodWeb,
  type RunSettings,
  calibrate,
  inContext,
  listOf,
} from '@foodweb/core';
import type { ParameterChoice } from '../fit/search-space.ts';
import { type PreparedModel, prepareModel } from '../runs/prepared-model.ts';
import { AdjustableModel } from './adjustable-model.ts';
import { type FittedValues, SeriesFitter } from './fitter.ts';
import { chosenParameters, parameterLabel, suits, usualParameters } from './free-parameters.ts';
import type { Survey } from './surveys.ts';

/** A model that is set against observed series. */
export interface Candidate extends PreparedModel {
  readonly adjustable: AdjustableModel;
  /** Undefined if it has no free parameter. */
  readonly fitter?: SeriesFitter;
}

export interface FittingTask {
  readonly series: readonly Survey[];
  /** The fit sees only these first years. */
  readonly years: number;
  /** By default, the model's own. Those that do not suit the model are passed over. */
  readonly free?: readonly ParameterChoice[];
}

export interface FittedParameter {
  /** An option, or a trait of `species`. */
  readonly name: string;
  readonly species?: string;
  readonly start: number;
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
  /** False if the series do not depend on it at all. */
  readonly hasEffect: boolean;
}

export function prepareCandidate(
  web: FoodWeb,
  model: ConfiguredModel,
  settings: RunSettings,
  { series, years, free }: FittingTask,
): Candidate {
  // The model is calibrated once. To calibrate it after each change would cancel the change.
  const calibrated = calibrate(web, model);
  const prepared = prepareModel(calibrated, model, { ...settings, noise: 0 });
  const observed = [...new Set(series.map(({ species }) => species))];
  const parameters =
    free === undefined
      ? usualParameters(calibrated, model, observed)
      : chosenParameters(
          calibrated,
          model,
          observed,
          free.filter((choice) => suits(calibrated, model, choice)),
        );
  const adjustable = new AdjustableModel(calibrated, model, parameters, settings);
  if (parameters.length === 0) return { ...prepared, adjustable };
  inContext('The bounds of the fit', () => {
    adjustable.at(parameters.map(({ lower }) => lower));
    adjustable.at(parameters.map(({ upper }) => upper));
  });
  return {
    ...prepared,
    adjustable,
    fitter: new SeriesFitter(calibrated, adjustable, series, years),
  };
}

export function fittedParameters(
  web: FoodWeb,
  { adjustable, fitter }: Candidate,
  { values }: FittedValues,
): FittedParameter[] {
  return adjustable.parameters.map(({ name, species, start, lower, upper }, k) => ({
    name,
    species: species === undefined ? undefined : web.species[species].name,
    start,
    value: values[k],
    lower,
    upper,
    hasEffect: fitter?.hasEffect(k) ?? false,
  }));
}

export function fittedLabel({ name, species }: FittedParameter): string {
  return species === undefined ? name : `${name}@${species}`;
}

export function isAtBound({ value, lower, upper }: FittedParameter): boolean {
  return [lower, upper].some((bound) => Math.abs(value - bound) <= 1e-9 * Math.abs(bound));
}

/** How the fit was set up, for the user to read. */
export function fittingAssumptions(web: FoodWeb, { adjustable }: Candidate): string[] {
  const { parameters, replacesLinkTraits } = adjustable;
  const assumptions: string[] = [];
  const outside = parameters.filter(({ start, lower, upper }) => start < lower || start > upper);
  if (outside.length > 0)
    assumptions.push(
      `The fit starts at the nearest bound for ${listOf(outside.map((one) => parameterLabel(web, one)))}.`,
    );
  if (replacesLinkTraits)
    assumptions.push(
      'A fitted trait of a predator takes the place of the values that its links state.',
    );
  const penalties = new Set(
    parameters
      .filter(({ penalty = 0 }) => penalty > 0)
      .map(
        ({ name, penalty, origin = 0 }) =>
          `${penalty} × log²(${name}${origin === 0 ? '' : ` − ${origin}`})`,
      ),
  );
  if (penalties.size > 0)
    assumptions.push(`The fit adds a penalty of ${listOf([...penalties])} for each species.`);
  return assumptions;
}

export function chanceWarnings(model: string, isRandom: boolean): string[] {
  if (!isRandom) return [];
  return [
    `${model} draws random numbers, and only one run of it is set against the observations. Another seed may give a very different result.`,
  ];
}

export function fittingWarnings(
  model: string,
  parameters: readonly FittedParameter[],
  converged: boolean,
): string[] {
  const idle = parameters.filter(({ hasEffect }) => !hasEffect).map(fittedLabel);
  const warnings: string[] = [];
  if (idle.length > 0)
    warnings.push(
      `In ${model}, the series do not depend on ${listOf(idle, 4)}, so the fit says nothing of that.`,
    );
  if (!converged)
    warnings.push(`The fit of ${model} was still improving when it reached its limit of work.`);
  return warnings;
}
