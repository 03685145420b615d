import { type ConfiguredModel, type FreeParameter, InputError, configure } from '@foodweb/core';
import { callModel, freeParametersFault } from '@foodweb/core/internal/simulation';
import { settingText } from '@foodweb/core/internal/validation';

/** A parameter to fit. What is left out comes from the model. */
export type ParameterChoice = Pick<FreeParameter, 'name'> & Partial<FreeParameter>;

export function offeredOptions(configured: ConfiguredModel): FreeParameter[] {
  const { model, options } = configured;
  return callModel(configured, () => model.freeParameters?.(options) ?? [], freeParametersFault);
}

/** The chosen parameters with their bounds, or else the model's own, less any that the user has set. */
export function searchSpace(
  configured: ConfiguredModel,
  choices?: readonly ParameterChoice[],
): FreeParameter[] {
  const { model, given, label } = configured;
  const offered = offeredOptions(configured);
  if (choices === undefined) {
    const unset = offered.filter(({ name }) => given[name] === undefined);
    if (unset.length > 0) return unset;
    throw new InputError(
      `${label} has no parameter left to fit. Free one, as in ${settingText('free', 'q=0:3')}, or only score it with ${settingText('starts', 0)}.`,
    );
  }
  return choices.map((choice, k) => {
    const { name } = choice;
    const usual = offered.find((parameter) => parameter.name === name);
    const { lower = usual?.lower, upper = usual?.upper } = choice;
    const scale =
      choice.scale ?? (lower !== undefined && lower > 0 ? usual?.scale : undefined) ?? 'linear';
    for (const value of [lower ?? 1, upper ?? 1]) configure(model, { ...given, [name]: value });
    if (choices.findIndex((other) => other.name === name) < k)
      throw new InputError(`${name} is freed twice.`);
    if (lower === undefined || upper === undefined)
      throw new InputError(
        `${name} has no default bounds. Give some, as in ${settingText('free', `${name}=0.1:1`)}.`,
      );
    if (!(lower < upper) || (scale === 'log' && lower <= 0)) {
      throw new InputError(
        `The bounds of ${name} must rise, and be above 0 on a log scale: ${lower} to ${upper} will not do.`,
      );
    }
    return { name, lower, upper, scale };
  });
}

/** The parameters at a point of the unit cube. */
export function parametersAt(
  space: readonly FreeParameter[],
  point: readonly number[],
): Record<string, number> {
  return Object.fromEntries(
    space.map(({ name, lower, upper, scale }, k) => {
      const value =
        scale === 'log' ? lower * (upper / lower) ** point[k] : lower + (upper - lower) * point[k];
      return [name, Math.min(upper, value)];
    }),
  );
}
