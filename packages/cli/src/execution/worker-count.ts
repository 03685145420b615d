import { availableParallelism, freemem, totalmem } from 'node:os';
import type { FoodWeb, RunSettings } from '@foodweb/core';
import { DEFAULT_YEARS } from '@foodweb/core/internal/simulation';
import type { JobSpec } from '../experiments/experiment.ts';
import type { Flags } from '../input/flags.ts';
import { warn } from '../output/terminal.ts';

const MOST_WORKERS = 1024;
/** The rest of the free memory is left to the main thread, which gathers the parts. */
const SHARE_FOR_WORKERS = 0.75;
const BYTES_TO_START = 60e6;
/** A simplex tableau is held with its saved state and the sampler's copy, by up to two null models. */
const TABLEAU_COPIES = 4;
/** A run is held with its series, and with earlier runs that wait to be collected. */
const RUN_COPIES = 5;

/** --workers, or else one for each core, as far as the free memory allows. */
export function workerCount(spec: JobSpec, tasks: number, flags: Flags): number {
  const asked = askedWorkers(flags);
  if (asked !== undefined) return Math.min(asked, tasks);
  const useful = Math.min(availableParallelism(), tasks);
  const free = freeMemory();
  const each = Math.max(0, ...spec.webs.map((web) => workerBytes(web, spec.settings)));
  const fitting = Math.max(1, Math.floor((SHARE_FOR_WORKERS * free) / (BYTES_TO_START + each)));
  if (fitting >= useful) return useful;
  warn(
    `Using ${fitting} of ${useful} cores, since only ${Math.round(free / 1e6)} MB of memory is free. --workers sets another number.`,
  );
  return fitting;
}

export function askedWorkers(flags: Flags): number | undefined {
  return flags.whole('workers', 1, MOST_WORKERS);
}

function workerBytes({ species, links }: FoodWeb, settings: RunSettings): number {
  const { years = DEFAULT_YEARS, step = 1 } = settings;
  const tableau = 2 * species.length * links.length;
  const run = (years / step) * (2 * species.length + links.length);
  return Float64Array.BYTES_PER_ELEMENT * (TABLEAU_COPIES * tableau + RUN_COPIES * run);
}

function freeMemory(): number {
  // macOS fills idle memory with caches, and does not count those as free.
  if (process.platform === 'darwin') return Math.max(freemem(), totalmem() / 2);
  // The second knows the limit of a container, or of a Slurm job.
  return Math.min(freemem(), process.availableMemory());
}
