import type { Job } from '@foodweb/analysis/internal';
import type { ConfiguredModel, FoodWeb } from '@foodweb/core';
import type { Context } from '../input/context.ts';
import type { Flags } from '../input/flags.ts';
import type { Output, Presentation } from '../output/output.ts';
import type { Recipe } from '../recipe.ts';

/** Settings are plain data, since workers and shards carry them. */
export type AnySettings = Recipe['settings'];

/** A job as plain data, from which any thread or machine can build it. */
export interface JobSpec<Settings extends AnySettings = AnySettings> extends Recipe {
  /** The name of its command. */
  readonly kind: string;
  /** Where there is a null, it is the first. */
  readonly models: readonly string[];
  readonly settings: Settings;
  /** Whether this is the experiment's preliminary job. */
  readonly preliminary?: boolean;
}

type Plan<Settings extends AnySettings> = Pick<JobSpec<Settings>, 'models' | 'settings'>;

export interface JobInputs<Settings> {
  readonly webs: readonly FoodWeb[];
  readonly models: readonly ConfiguredModel[];
  readonly settings: Settings;
}

/**
 * All that the command line knows of one experiment. Workers, shards, Slurm and `merge` work from
 * this alone. Workers load its file too, so it imports no reader and no report.
 */
export interface Experiment<Settings extends AnySettings = AnySettings, OwnJob extends Job = Job> {
  /** The word beside the progress bar. By default, "Running". */
  readonly activity?: string;
  /** The file to write if the user names none. */
  readonly defaultOut?: string;
  /** For a command whose operand need not be a web. By default, `openContext`. */
  open?(flags: Flags): Promise<Context>;
  /** Reads the flags. */
  plan(context: Context): Plan<Settings> | Promise<Plan<Settings>>;
  job(inputs: JobInputs<Settings>): OwnJob;
  readonly preliminary?: Preliminary<Settings>;
  /** Prints and writes the result, from the job's parts in their order. */
  deliver(work: Work<Settings, OwnJob>, output: Output): Promise<void>;
}

/** A job whose whole result the main job's tasks need. Every shard repeats it. */
export interface Preliminary<Settings> {
  readonly activity: string;
  /** Its result is the settings of the main job's tasks. */
  job(inputs: JobInputs<Settings>): Job<unknown, Settings>;
}

export interface Work<Settings extends AnySettings, OwnJob extends Job> {
  readonly spec: JobSpec<Settings>;
  readonly job: OwnJob;
  readonly parts: AsyncIterable<ReturnType<OwnJob['task']>>;
}

/** The `deliver` of an experiment whose result is made from all its parts at once. */
export function deliverWhole<Settings extends AnySettings, Result>(
  present: (result: Result, spec: JobSpec<Settings>) => Presentation,
): Experiment<Settings, Job<unknown, Result>>['deliver'] {
  return async ({ spec, job, parts }, output) => {
    await output.deliver(present(await finish(job, parts), spec));
  };
}

export async function finish<Part, Result>(
  job: Job<Part, Result>,
  parts: AsyncIterable<Part>,
): Promise<Result> {
  return job.finish(await gather(parts));
}

export async function gather<Part>(parts: AsyncIterable<Part>): Promise<Part[]> {
  const all: Part[] = [];
  for await (const part of parts) all.push(part);
  return all;
}
