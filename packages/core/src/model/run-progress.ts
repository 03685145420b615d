import type { Forcing } from '../forcing/conditions.ts';

/** Is told what share of some work is done, from 0 to 1. */
export type Progress = (share: number) => void;

let listener: Progress | undefined;

/** Does `action`, and tells `progress` how far each run within it has come. */
export function watchingRuns<Result>(progress: Progress | undefined, action: () => Result): Result {
  const outer = listener;
  listener = progress;
  try {
    return action();
  } finally {
    listener = outer;
  }
}

/** A model asks for the conditions at each time that it reaches, so no model need report for itself. */
export function watchedForcing(forcing: Forcing, years: number): Forcing {
  const progress = listener;
  if (progress === undefined) return forcing;
  return {
    at(time) {
      progress(time / years);
      return forcing.at(time);
    },
    nextChange: (time) => forcing.nextChange(time),
  };
}
