/** One cause of an error. Where it lies in the web, `species` or `link` is the position there. */
export interface ErrorDetail {
  readonly text: string;
  readonly species?: number;
  readonly link?: number;
  readonly trait?: string;
}

/** The input is valid, but the model has no solution for it. */
export class NoSolutionError extends Error {
  override readonly name: string = 'NoSolutionError';
  readonly details: readonly ErrorDetail[];
  /** Whether a run with other random numbers might have a solution. */
  readonly byChance: boolean;

  constructor(
    message: string,
    {
      details = [],
      byChance = false,
    }: { details?: readonly ErrorDetail[]; byChance?: boolean } = {},
  ) {
    super(message);
    this.details = details;
    this.byChance = byChance;
  }
}
