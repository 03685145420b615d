import { Console } from 'node:console';
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import {
  InputError,
  type Model,
  ModelError,
  type ModelModule,
  type ModelRegistry,
  modelModule,
} from '@foodweb/core';
import { messageOf } from '@foodweb/core/internal/validation';
import { LATER_MODELS, builtInRegistry } from '@foodweb/models';
import { shellWords } from '@foodweb/core/internal/provenance';
import { warn } from '../output/terminal.ts';
import { offerOurPackages } from './plugin-imports.ts';

/** A plugin as a result records it. The digest is that of its own file, and not of what that imports. */
export interface PluginStamp {
  readonly path: string;
  readonly sha256: string;
}

/** The plugin that each model came from, by id. */
const OWNERS = new Map<string, string>();

/** The built-in models, and those that the plugins export, as modules or directly. */
export async function loadRegistry(plugins: readonly string[]): Promise<ModelRegistry> {
  const loaded = await Promise.allSettled(plugins.map(modulesOf));
  const registry = builtInRegistry((first) => addPlugins(first, plugins, loaded));
  for (const { id } of LATER_MODELS) {
    const plugin = OWNERS.get(id);
    if (plugin !== undefined && isMainThread)
      warn(
        `${id} is the model of the plugin ${plugin} here, and not the built-in one. To use both, give the plugin's model another id.`,
      );
  }
  return registry;
}

function addPlugins(
  registry: ModelRegistry,
  plugins: readonly string[],
  loaded: readonly PromiseSettledResult<ModelModule[]>[],
): void {
  loaded.forEach((outcome, k) => {
    try {
      if (outcome.status === 'rejected') throw outcome.reason;
      const earlier = registry.models();
      for (const module of outcome.value) registry.load(module);
      for (const model of registry.models())
        if (!earlier.includes(model)) OWNERS.set(model.id, plugins[k]);
    } catch (error) {
      const hint =
        error instanceof SyntaxError ? `. To see where, run: node ${shellWords([plugins[k]])}` : '';
      throw new InputError(
        `The plugin ${plugins[k]} could not be loaded. ${messageOf(error)}${hint}`,
      );
    }
  });
}

export function stampOf(path: string): PluginStamp {
  return { path, sha256: createHash('sha256').update(readFileSync(path)).digest('hex') };
}

/** Equal for the same plugins, wherever they lie and in whatever order they were given. */
export function digestsOf(plugins: readonly PluginStamp[]): string {
  return plugins
    .map(({ sha256 }) => sha256)
    .toSorted()
    .join();
}

/** A fault in a plugin's model is bad input to us. Any other error passes. */
export function blamingPlugin(error: unknown): unknown {
  if (!(error instanceof ModelError)) return error;
  const plugin = OWNERS.get(error.model);
  if (plugin === undefined) return error;
  const stack = error.cause instanceof Error ? (error.cause.stack ?? '') : '';
  const line = /^:(\d+)/.exec(
    stack.split(pathToFileURL(realpathSync(plugin)).href).at(1) ?? '',
  )?.[1];
  return new InputError(
    `The plugin ${plugin} is at fault${line === undefined ? '' : `, on line ${line}`}. ${error.message}`,
  );
}

async function modulesOf(plugin: string): Promise<ModelModule[]> {
  if (statSync(plugin, { throwIfNoEntry: false })?.isFile() !== true)
    throw new Error('There is no such file.');
  offerOurPackages(resolve(plugin));
  // What a plugin logs must not end up inside a result.
  globalThis.console = new Console(process.stderr);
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
  return value instanceof Object && ('prepare' in value || 'needs' in value);
}
