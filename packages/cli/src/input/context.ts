import type { ComparisonOptions } from '@foodweb/analysis/internal';
import {
  type FoodWeb,
  InputError,
  type ModelRegistry,
  type RunSettings,
  type Schedule,
  dropIsolated,
  webWarnings,
} from '@foodweb/core';
import { DEFAULT_SEED, DEFAULT_YEARS, forcesCatch } from '@foodweb/core/internal/simulation';
import { SEEDS } from '@foodweb/core/internal/validation';
import { type ReadOptions, readForcing } from '@foodweb/formats';
import { warn } from '../output/terminal.ts';
import { loadWeb, readSource } from './files.ts';
import type { Flags } from './flags.ts';
import { loadRegistry } from './plugins.ts';

export const MOST_RUNS = 1e6;

/** What most commands start from: their flags, the models and the webs. */
export interface Context {
  readonly flags: Flags;
  readonly registry: ModelRegistry;
  readonly webs: readonly FoodWeb[];
  readonly reading: ReadOptions;
}

export async function openContext(flags: Flags): Promise<Context> {
  const registry = await loadRegistry(flags.all('plugin'));
  const reading: ReadOptions = {
    decimal: flags.choice('decimal', ['point', 'comma']),
    predators: flags.choice('predators', ['rows', 'columns']),
    warn,
  };
  const webs = flags.operands.map((operand) => {
    const web = loadWeb(operand, reading);
    for (const warning of webWarnings(web, registry.traits())) warn(`${operand}: ${warning}`);
    return flags.has('dropIsolated') ? dropIsolated(web) : web;
  });
  return { flags, registry, webs, reading };
}

/** The shared flags. Years and noise stay undefined if not given, since their defaults differ by command. */
function givenSettings(context: Context): RunSettings {
  const { flags } = context;
  const noiseMemory = flags.number('noiseMemory');
  if (!(Math.abs(noiseMemory ?? 0) < 1))
    throw new InputError(`--noise-memory must lie between -1 and 1, not ${noiseMemory}.`);
  const noise = flags.number('noise', { least: 0 });
  if (noise === 0 && noiseMemory !== undefined) warn('--noise-memory has no effect without noise.');
  return {
    years: flags.number('years', { least: 1e-9 }),
    step: flags.number('step', { least: 1e-6 }) ?? 1,
    seed: flags.number('seed', SEEDS) ?? DEFAULT_SEED,
    noise,
    noiseMemory,
    schedule: scheduleOf(context),
  };
}

function scheduleOf({ flags, webs, reading }: Context): Schedule | undefined {
  flags.needs('forcing', ['forcingPeriod']);
  const path = flags.text('forcing');
  const period = flags.number('forcingPeriod', { least: 1e-6 });
  const schedule =
    path === undefined ? undefined : { ...readForcing(readSource(path), webs[0], reading), period };
  const maxHarvest = flags.number('maxHarvest', { least: 1e-9 });
  if (maxHarvest === undefined) return schedule;
  if (schedule === undefined || !forcesCatch(schedule))
    throw new InputError('--max-harvest has an effect only with a forced catch.');
  return { ...schedule, maxHarvest };
}

/** The shared flags, for the commands that have no noise by default. */
export function runSettings(context: Context): RunSettings {
  context.flags.needs('noise', ['noiseMemory']);
  const given = givenSettings(context);
  return { ...given, years: given.years ?? DEFAULT_YEARS, noise: given.noise ?? 0 };
}

export function requiredModel({ flags }: Context): string {
  const model = flags.text('model');
  if (model === undefined)
    throw new InputError('Choose a model, as in --model ndnd. `foodweb models` lists them.');
  return model;
}

/** The flags that compare and power share. */
export function testSettings(
  context: Context,
): ComparisonOptions & { readonly patterns?: readonly string[] } {
  const { flags } = context;
  return {
    ...givenSettings(context),
    runs: flags.whole('runs', 1, MOST_RUNS),
    burnIn: flags.whole('burnIn', 0),
    patterns: flags.has('patterns') ? flags.list('patterns') : undefined,
    observationError: flags.number('observationError', { least: 0 }),
    relative: flags.has('relative'),
  };
}
