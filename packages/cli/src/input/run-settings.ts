// The flags that most commands share, as the library's settings.
import type { SeriesFitPlan } from '@foodweb/analysis';
import type { ComparisonOptions } from '@foodweb/analysis/internal';
import { InputError, type RunSettings, type Schedule } from '@foodweb/core';
import { DEFAULT_SEED, DEFAULT_YEARS, forcesCatch } from '@foodweb/core/internal/simulation';
import { SEEDS } from '@foodweb/core/internal/validation';
import { warn } from '../output/terminal.ts';
import type { Context } from './context.ts';
import { freeParameters } from './free-parameters.ts';

const MOST_YEARS = 1e7;

/** Patterns go by their ids, so that settings stay plain data. */
export interface WithPatterns {
  readonly patterns?: readonly string[];
}

/** The shared flags. Years and noise stay undefined if not given, since their defaults differ by command. */
export function givenSettings(context: Context): RunSettings {
  const { flags } = context;
  const noiseMemory = flags.number('noiseMemory');
  if (!(Math.abs(noiseMemory ?? 0) < 1))
    throw new InputError(`--noise-memory must lie between -1 and 1, not ${noiseMemory}.`);
  const noise = flags.number('noise', { least: 0 });
  if (noise === 0 && noiseMemory !== undefined) warn('--noise-memory has no effect without noise.');
  return {
    years: flags.number('years', { least: 1e-9, most: MOST_YEARS }),
    step: flags.number('step', { least: 1e-6 }) ?? 1,
    seed: flags.number('seed', SEEDS) ?? DEFAULT_SEED,
    noise,
    noiseMemory,
    schedule: scheduleOf(context),
  };
}

function scheduleOf(context: Context): Schedule | undefined {
  const { flags } = context;
  const schedule = context.schedule();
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
export function testSettings(context: Context): ComparisonOptions & WithPatterns {
  const { flags } = context;
  return {
    ...givenSettings(context),
    runs: flags.whole('runs', 1),
    burnIn: flags.whole('burnIn', 0, MOST_YEARS),
    patterns: flags.has('patterns') ? flags.list('patterns') : undefined,
    observationError: flags.number('observationError', { least: 0 }),
    relative: flags.has('relative'),
  };
}

/** The flags that hindcast and a fit to time series share. */
export function seriesSettings(
  context: Context,
): Pick<SeriesFitPlan, 'observed' | 'free' | 'startYear' | 'relative'> {
  const { flags } = context;
  const observed = context.observed();
  if (observed === undefined)
    throw new InputError('Give the observations, as in --observed surveys.csv.');
  return {
    observed,
    free: freeParameters(context),
    startYear: flags.number('startYear', { whole: true }),
    relative: flags.has('relative'),
  };
}
