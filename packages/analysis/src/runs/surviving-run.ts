import { type Simulation, type Trajectory, counted, isNoSolutionError } from '@foodweb/core';

const MOST_TRIES = 3;
/** Stand-ins are numbered beyond any run that a job makes, and so are independent of them all. */
const STAND_IN_OFFSET = 1e9;

/**
 * A run of an ensemble. One that fails by bad luck is replaced, so that it does not end hundreds of
 * sound ones. If its stand-ins fail too, that is no luck, and the first error stands.
 */
export function survivingRun(
  simulation: Simulation,
  run: number,
): { trajectory: Trajectory; number: number; replaced: number } {
  let first: unknown;
  for (let replaced = 0; replaced < MOST_TRIES; replaced++) {
    const number = run + replaced * STAND_IN_OFFSET;
    try {
      return { trajectory: simulation.run(number), number, replaced };
    } catch (error) {
      if (!(isNoSolutionError(error) && error.byChance)) throw error;
      first ??= error;
    }
  }
  throw first;
}

export function replacementWarnings(
  model: string,
  parts: readonly { readonly replaced: number }[],
): string[] {
  const failed = parts.reduce((sum, { replaced }) => sum + replaced, 0);
  if (failed === 0) return [];
  return [
    `${counted(failed, 'run')} of ${model} could not be finished, for dead ends, and gave way to fresh ones. The ${parts.length} that count are those that survived.`,
  ];
}
