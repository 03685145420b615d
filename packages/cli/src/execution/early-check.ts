import type { Job } from '@foodweb/analysis/internal';
import { NoSolutionError, isNoSolutionError } from '@foodweb/core';
import { steadierNullAdvice } from '../experiments/advice.ts';
import type { JobSpec } from '../experiments/experiment.ts';
import { warn } from '../output/terminal.ts';
import { type Share, WHOLE_JOB } from './share.ts';

/** Passes a job's parts on, and warns as soon as the first few show that its null drifts. */
export async function* watchedParts<Part>(
  spec: JobSpec,
  { earlyCheck }: Job<Part>,
  parts: AsyncIterable<Part>,
  { shard, of }: Share = WHOLE_JOB,
): AsyncGenerator<Part> {
  const needed = earlyCheck?.parts ?? 0;
  const lastTaskNeeded = shard - 1 + of * (needed - 1);
  const first: Part[] = [];
  let task = shard - 1;
  try {
    for await (const part of parts) {
      if (earlyCheck !== undefined && lastTaskNeeded < earlyCheck.among && first.length < needed) {
        first.push(part);
        if (first.length === needed) warnOfDrift(spec, earlyCheck.drift(first));
      }
      task += of;
      yield part;
    }
  } catch (error) {
    const isRunOfNull = task < (earlyCheck?.among ?? 0);
    throw isRunOfNull ? withAdvice(spec, error) : error;
  }
}

/** A null that drifts may also starve its web before any run has ended. */
function withAdvice(spec: JobSpec, error: unknown): unknown {
  const advice = steadierNullAdvice(spec);
  if (advice === undefined || !isNoSolutionError(error)) return error;
  return new NoSolutionError(`${error.message}\n${advice}`);
}

export function warnOfDrift(spec: JobSpec, drift: string | undefined): void {
  if (drift === undefined) return;
  const advice = steadierNullAdvice(spec);
  warn(advice === undefined ? drift : `${drift} ${advice}`);
}
