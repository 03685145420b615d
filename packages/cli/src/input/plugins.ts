import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bioenergeticModule } from '@foodweb/bioenergetic';
import {
  InputError,
  type Model,
  type ModelModule,
  ModelRegistry,
  messageOf,
  modelModule,
} from '@foodweb/core';
import { ndndModule } from '@foodweb/ndnd';
import { neatsModule } from '@foodweb/neats';

/** The built-in models, and those that the plugins export, as modules or directly. */
export async function loadRegistry(plugins: readonly string[]): Promise<ModelRegistry> {
  const registry = new ModelRegistry(ndndModule, bioenergeticModule, neatsModule);
  const loaded = await Promise.allSettled(plugins.map(modulesOf));
  loaded.forEach((outcome, k) => {
    try {
      if (outcome.status === 'rejected') throw outcome.reason;
      for (const module of outcome.value) registry.load(module);
    } catch (error) {
      throw new InputError(`The plugin ${plugins[k]} could not be loaded. ${messageOf(error)}`);
    }
  });
  return registry;
}

async function modulesOf(plugin: string): Promise<ModelModule[]> {
  if (!existsSync(plugin)) throw new Error('There is no such file.');
  const namespace: object = await import(pathToFileURL(resolve(plugin)).href);
  const exported = [...new Set<unknown>(Object.values(namespace))];
  const [modules, models] = [exported.filter(isModule), exported.filter(isModel)];
  if (modules.length > 0) return modules;
  if (models.length > 0) return [modelModule(...models)];
  throw new Error('It exports no model, and no module made with modelModule.');
}

function isModule(value: unknown): value is ModelModule {
  return value instanceof Object && 'load' in value && typeof value.load === 'function';
}

/** The registry checks the rest. */
function isModel(value: unknown): value is Model {
  return value instanceof Object && ('prepare' in value || 'id' in value);
}
