import { Container, ContainerModule } from 'inversify';
import { InputError } from '../errors.ts';
import { didYouMean } from '../text/nearest-name.ts';
import { type ConfiguredModel, configure, needsWith } from './configure.ts';
import { descriptionFault } from './contract.ts';
import type { Model } from './model.ts';
import { parseModelSpec } from './spec.ts';

/** What models are bound to. It is a global symbol, so that a plugin's own copy of core agrees. */
export const MODEL: symbol = Symbol.for('foodweb.model');

/** What a package or plugin exports to offer its models: an inversify module that binds them. */
export type ModelModule = ContainerModule;

export function modelModule(...models: readonly Model[]): ModelModule {
  return new ContainerModule(({ bind }) => {
    for (const model of models) bind<Model>(MODEL).toConstantValue(model);
  });
}

/** Finds models by id. This is the only place that sees the container. */
export class ModelRegistry {
  private readonly container: Container = new Container();

  constructor(...modules: readonly ModelModule[]) {
    for (const module of modules) this.load(module);
  }

  /** Adds a module's models. If one of them is unsound, none is added. */
  load(module: ModelModule): void {
    this.container.load(module);
    const fault = firstFault(this.models());
    if (fault === undefined) return;
    this.container.unload(module);
    throw new InputError(fault);
  }

  models(): Model[] {
    return this.container.getAll<Model>(MODEL);
  }

  /** Reads `id` or `id:key=value,key=value`. */
  resolve(spec: string): ConfiguredModel {
    const { id, options } = parseModelSpec(spec);
    const models = this.models();
    const model = models.find((candidate) => candidate.id === id);
    if (model !== undefined) return configure(model, options);
    const ids = models.map((candidate) => candidate.id);
    throw new InputError(`There is no model "${id}".${didYouMean(id, ids)}`);
  }

  /** The traits that the models fit to single species or links. */
  derivedTraits(): string[] {
    return this.models().flatMap((model) => model.derivedTraits ?? []);
  }

  /** The traits that the models need with their default options. */
  traits(): string[] {
    return this.models().flatMap((model) => needsWith(model, {}));
  }
}

function firstFault(models: readonly (Partial<Model> | undefined)[]): string | undefined {
  const ids = new Set<string>();
  for (const model of models) {
    if (typeof model?.id !== 'string' || !/^[\w.-]+$/.test(model.id)) {
      return 'A model needs an id made of letters, digits and hyphens.';
    }
    if (ids.has(model.id)) return `The model id "${model.id}" is already in use.`;
    ids.add(model.id);
    if (typeof model.summary !== 'string')
      return `The model "${model.id}" needs a summary, as text.`;
    const fault = descriptionFault(model);
    if (fault !== undefined) return `The model "${model.id}" has ${fault}.`;
    if (typeof model.options?.safeParse !== 'function') {
      return `The options of the model "${model.id}" must be a zod object.`;
    }
    if (typeof model.needs !== 'function' || typeof model.prepare !== 'function') {
      return `The model "${model.id}" must have the methods needs and prepare.`;
    }
  }
  return undefined;
}
