import type { Summary } from '@foodweb/analysis';
import type { Job } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import type { Evidence } from '@foodweb/report';

/** A job, and how to show what comes of it. */
export interface Work<Result = unknown> {
  readonly job: Job<unknown, Result>;
  readonly webs: readonly FoodWeb[];
  readonly settings: { readonly seed?: number };
  describe(result: Result): Description;
}

/** A result in each of the forms that the user can ask for. */
export interface Description {
  readonly summary: Summary;
  readonly evidence: Evidence;
  /** The words after "foodweb" that make the same result. */
  readonly command: readonly string[];
  readonly json: object;
  /** Pieces of text. */
  csv(): Iterable<string>;
  readonly nullDrifts?: boolean;
}
