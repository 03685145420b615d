import { ModelError, inContext, isUserError, messageOf } from '../errors.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { needsFault } from './contract.ts';
import type { Model } from './model.ts';
import { type Trait, ownersLacking, traitName } from './needs.ts';
import { readOptions } from './options.ts';

/** A model with its options settled. */
export interface ConfiguredModel<Options = unknown> {
  /** `id:key=value`, with only the options that were given. */
  readonly label: string;
  readonly model: Model<Options>;
  readonly given: Readonly<Record<string, unknown>>;
  readonly options: Options;
}

export function configure<Options>(
  model: Model<Options>,
  given: NoInfer<Partial<Options>> = {},
): ConfiguredModel<Options> {
  const pairs = Object.entries(given)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${value instanceof Object ? nameOf(value) : String(value)}`);
  const label = pairs.length === 0 ? model.id : `${model.id}:${pairs.join(',')}`;
  return { label, model, given, options: readOptions(model, given) };
}

function nameOf(option: object): string {
  return 'name' in option && typeof option.name === 'string' && option.name !== ''
    ? option.name
    : 'custom';
}

export function needsOf(configured: ConfiguredModel): Trait[] {
  return callModel(configured, () => configured.model.needs(configured.options), needsFault);
}

export function hasTraitsFor(web: FoodWeb, configured: ConfiguredModel): boolean {
  return needsOf(configured).every((trait) => ownersLacking(web, trait).length === 0);
}

/** Calls a model's own code, so that whatever goes wrong names the model. */
export function callModel<Result>(
  { model, label }: Pick<ConfiguredModel, 'model' | 'label'>,
  action: () => Result,
  faultOf?: (result: Result) => string | undefined,
): Result {
  let result: Result;
  try {
    result = inContext(label, action);
  } catch (error) {
    if (isUserError(error)) throw error;
    throw new ModelError(model.id, `The model ${label} failed: ${messageOf(error)}`, {
      cause: error,
    });
  }
  const fault = faultOf?.(result);
  if (fault !== undefined) throw new ModelError(model.id, `The model ${label} returned ${fault}.`);
  return result;
}

/** The model's needs with some options, or none if those options are not valid. */
export function needsWith(model: Model, given: object): string[] {
  const parsed = model.options.safeParse(given);
  return parsed.success
    ? needsOf({ label: model.id, model, given: {}, options: parsed.data }).map(traitName)
    : [];
}
