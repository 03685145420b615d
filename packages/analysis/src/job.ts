import type { Progress } from '@foodweb/core/internal/simulation';

/**
 * Work in independent, numbered tasks. Each task's part is plain data, so tasks can run in any order,
 * on any thread or machine, and the result is always the same.
 */
export interface Job<Part = unknown, Result = unknown> {
  readonly size: number;
  /** Where the user has asked for several runs in each task. */
  readonly runsPerTask?: number;
  /** What `finish` takes its parts to be, with defaults filled in, as JSON data. Stored parts suit only a job with the same. */
  readonly layout: readonly unknown[];
  /** A long task tells `progress` how far it has come, which gives an estimate before any has ended. */
  task(index: number, progress?: Progress): Part;
  finish(parts: readonly Part[]): Result;
  readonly earlyCheck?: EarlyCheck<Part>;
}

/** What a job's first few parts already show, so that the user need not wait for the rest. */
export interface EarlyCheck<Part> {
  /** It needs this many parts, from among the job's first `among` tasks. */
  readonly parts: number;
  readonly among: number;
  /** A warning if the null drifts. */
  drift(parts: readonly Part[]): string | undefined;
}

/** Does a named stage of work that is not shared out, so that a caller can show how far it has come. */
export type Stage = <Result>(activity: string, work: (progress?: Progress) => Result) => Result;

/** Does a whole job on this thread. */
export function runJob<Part, Result>(job: Job<Part, Result>): Result {
  return job.finish(Array.from({ length: job.size }, (_, index) => job.task(index)));
}
