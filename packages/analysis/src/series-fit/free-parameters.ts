import {
  type ConfiguredModel,
  type FoodWeb,
  type FreeParameter,
  type FreeTrait,
  InputError,
  describeOptions,
  speciesIndex,
  traitOf,
} from '@foodweb/core';
import { callModel, freeTraitsFault, needsOf, traitName } from '@foodweb/core/internal/simulation';
import { didYouMean, settingText } from '@foodweb/core/internal/validation';
import { ECOPATH_TRAITS, KNOWN_TRAITS } from '@foodweb/core/internal/web';
import { type ParameterChoice, offeredOptions, searchSpace } from '../fit/search-space.ts';

/** A trait of one species, or else an option of the model. */
export interface SeriesParameter extends FreeParameter {
  readonly species?: number;
  readonly start: number;
  readonly origin?: number;
  readonly penalty?: number;
}

/** In `trait@each`, this stands for every species that has a series. */
const EACH = 'each';
/** A trait with no bounds of its own may move this many times from its value. */
const USUAL_FACTOR = 10;

/** The model's own free traits, or else its free options less those that were set. */
export function usualParameters(
  web: FoodWeb,
  model: ConfiguredModel,
  observed: readonly number[],
): SeriesParameter[] {
  if (model.model.freeTraits !== undefined) return offeredTraits(web, model, observed);
  return offeredOptions(model)
    .filter(({ name }) => model.given[name] === undefined)
    .map((option) => withStart(model, option));
}

/** Whether a choice names an option of the model, or a trait that it may read. */
export function suits(web: FoodWeb, model: ConfiguredModel, { name }: ParameterChoice): boolean {
  const [trait] = name.split('@');
  return isOption(model, name) || traitsFor(web, model).includes(trait);
}

/** Throws an error if a choice suits none of the models. */
export function refuseUnsuited(
  web: FoodWeb,
  models: readonly ConfiguredModel[],
  choices: readonly ParameterChoice[],
): void {
  for (const choice of choices) {
    if (models.some((model) => suits(web, model, choice))) continue;
    const [name] = choice.name.split('@');
    const valid = models.flatMap((model) => [...optionsOf(model), ...traitsFor(web, model)]);
    throw new InputError(
      `"${name}" is no option of the models, and no trait of a species.${didYouMean(name, valid)}`,
    );
  }
}

/**
 * A plain name is an option if the model has one, and else a trait of each species with a series.
 * `trait@species` and `trait@each` are always traits.
 */
export function chosenParameters(
  web: FoodWeb,
  model: ConfiguredModel,
  observed: readonly number[],
  choices: readonly ParameterChoice[],
): SeriesParameter[] {
  const parameters = choices.flatMap((choice): SeriesParameter[] =>
    isOption(model, choice.name)
      ? searchSpace(model, [choice]).map((option) => withStart(model, option))
      : chosenTraits(web, model, observed, choice),
  );
  const labels = parameters.map((parameter) => parameterLabel(web, parameter));
  const repeated = labels.find((label, k) => labels.indexOf(label) < k);
  if (repeated !== undefined) throw new InputError(`${repeated} is freed twice.`);
  return parameters;
}

export function parameterLabel(web: FoodWeb, { name, species }: SeriesParameter): string {
  return species === undefined ? name : `${name}@${web.species[species].name}`;
}

function optionsOf({ model }: ConfiguredModel): string[] {
  return describeOptions(model).map(({ name }) => name);
}

function isOption(model: ConfiguredModel, name: string): boolean {
  return optionsOf(model).includes(name);
}

function traitsFor(web: FoodWeb, model: ConfiguredModel): string[] {
  const known = [...KNOWN_TRAITS].filter(([, { of }]) => of !== 'links').map(([name]) => name);
  const stated = web.species.flatMap(({ traits }) => Object.keys(traits));
  const offered = offeredTraits(web, model, [...web.species.keys()]).map(({ name }) => name);
  return [...new Set([...known, ...stated, ...offered, ...needsOf(model).map(traitName)])];
}

function offeredTraits(
  web: FoodWeb,
  configured: ConfiguredModel,
  species: readonly number[],
): FreeTrait[] {
  const { model, options } = configured;
  return callModel(
    configured,
    () => model.freeTraits?.(web, species, options) ?? [],
    (traits) => freeTraitsFault(web, traits),
  );
}

/** An option that the model derives when it is not given starts in the middle of its bounds. */
function withStart({ options }: ConfiguredModel, option: FreeParameter): SeriesParameter {
  const value: unknown = new Map(Object.entries(options ?? {})).get(option.name);
  return { ...option, start: typeof value === 'number' ? value : middleOf(option) };
}

function middleOf({ lower, upper, scale }: FreeParameter): number {
  return scale === 'log' ? Math.sqrt(lower * upper) : (lower + upper) / 2;
}

function chosenTraits(
  web: FoodWeb,
  model: ConfiguredModel,
  observed: readonly number[],
  choice: ParameterChoice,
): SeriesParameter[] {
  const [trait, ...rest] = choice.name.split('@');
  const owner = rest.length === 0 ? undefined : rest.join('@');
  const isOne =
    owner !== undefined && (owner !== EACH || web.species.some(({ name }) => name === EACH));
  const candidates = isOne ? [speciesIndex(web, owner)] : observed;
  const offered = offeredTraits(web, model, candidates).filter(({ name }) => name === trait);
  const stated = candidates.flatMap((s) => statedTrait(web, s, trait, choice) ?? []);
  const parameters = offered.length > 0 ? offered : stated;
  if (parameters.length === 0)
    throw new InputError(
      `${isOne ? `${owner} has no` : 'No species with a series has a'} ${trait} above 0 to start from. State one in the web, or give bounds, as in ${settingText('free', `${choice.name}=0.1:1`)}.`,
    );
  return parameters.map((usual) => withChosenBounds(usual, choice));
}

function statedTrait(
  web: FoodWeb,
  species: number,
  name: string,
  { lower, upper }: ParameterChoice,
): SeriesParameter | undefined {
  const value = traitOf(web.species[species], name) ?? NaN;
  if (lower !== undefined && upper !== undefined) {
    const start = Number.isFinite(value) ? value : (lower + upper) / 2;
    return { name, species, start, lower, upper, scale: lower > 0 ? 'log' : 'linear' };
  }
  if (!(value > 0 && value < Infinity)) return undefined;
  const most = value * USUAL_FACTOR;
  const rule = KNOWN_TRAITS.get(name) ?? ECOPATH_TRAITS.get(name);
  const isShareOverOne = rule?.accepts(most) === false;
  return {
    name,
    species,
    start: value,
    lower: value / USUAL_FACTOR,
    upper: isShareOverOne ? 1 : most,
    scale: 'log',
  };
}

function withChosenBounds(usual: SeriesParameter, choice: ParameterChoice): SeriesParameter {
  const { lower = usual.lower, upper = usual.upper, scale = usual.scale } = choice;
  const { name, origin = 0 } = usual;
  if (!(lower < upper) || (scale === 'log' && lower <= origin))
    throw new InputError(
      `The bounds of ${name} must rise, and be above ${origin} on a log scale: ${lower} to ${upper} will not do.`,
    );
  const rule = ECOPATH_TRAITS.get(name);
  if (rule !== undefined && !(rule.accepts(lower) && rule.accepts(upper)))
    throw new InputError(
      `The bounds of ${name} must each be ${rule.mustBe}, not ${lower} and ${upper}.`,
    );
  return { ...usual, lower, upper, scale, penalty: scale === 'log' ? usual.penalty : undefined };
}
