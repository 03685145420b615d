import {
  DEFAULT_SEED,
  type FoodWeb,
  InputError,
  type ModelRegistry,
  type RunSettings,
  dropIsolated,
  webWarnings,
} from '@foodweb/core';
import { type ReadOptions, readForcing } from '@foodweb/formats';
import { warn } from '../output/terminal.ts';
import type { Invocation } from '../program.ts';
import { loadWeb, readSource } from './files.ts';
import { Flags } from './flags.ts';
import { loadRegistry } from './plugins.ts';

/** What most commands start from: their flags, the models and the webs. */
export interface Context {
  readonly flags: Flags;
  readonly registry: ModelRegistry;
  readonly webs: readonly FoodWeb[];
  readonly reading: ReadOptions;
}

export async function openContext(invocation: Invocation): Promise<Context> {
  const flags = new Flags(invocation);
  const registry = await loadRegistry(flags.all('plugin'));
  const reading: ReadOptions = {
    decimal: flags.choice('decimal', ['point', 'comma']),
    predators: flags.choice('predators', ['rows', 'columns']),
    warn,
  };
  const webs = invocation.operands.map((operand) => {
    const web = loadWeb(operand, reading);
    for (const warning of webWarnings(web, registry.traits())) warn(`${operand}: ${warning}`);
    return flags.has('dropIsolated') ? dropIsolated(web) : web;
  });
  return { flags, registry, webs, reading };
}

/** The shared flags. Years and noise stay undefined if not given, since their defaults differ by command. */
export function givenSettings({ flags, webs, reading }: Context): Partial<RunSettings> {
  flags.needs('forcing', ['forcingPeriod']);
  const [forcing, period] = [flags.text('forcing'), flags.number('forcingPeriod', 1e-6)];
  const noiseMemory = flags.number('noiseMemory');
  if (!(Math.abs(noiseMemory ?? 0) < 1))
    throw new InputError(`--noise-memory must lie between -1 and 1, not ${noiseMemory}.`);
  const noise = flags.number('noise', 0);
  if (noise === 0 && noiseMemory !== undefined) warn('--noise-memory has no effect without noise.');
  return {
    years: flags.number('years', 1e-9),
    step: flags.number('step', 1e-6) ?? 1,
    seed: flags.whole('seed', -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER) ?? DEFAULT_SEED,
    noise,
    noiseMemory,
    schedule:
      forcing === undefined
        ? undefined
        : { ...readForcing(readSource(forcing), webs[0], reading), period },
  };
}

/** The shared flags, for the commands that have no noise by default. */
export function runSettings(context: Context): RunSettings {
  context.flags.needs('noise', ['noiseMemory']);
  const given = givenSettings(context);
  return { ...given, years: given.years ?? 200, noise: given.noise ?? 0 };
}

export function requiredModel({ flags }: Context): string {
  const model = flags.text('model');
  if (model === undefined)
    throw new InputError('Choose a model, as in --model ndnd. `foodweb models` lists them.');
  return model;
}
