import { type ErrorDetail, NoSolutionError } from '@foodweb/numerics/errors';

export { type ErrorDetail, NoSolutionError };

/** The user's web, options or files are at fault. The message names the cause. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly details: readonly ErrorDetail[];

  constructor(message: string, { details = [] }: { details?: readonly ErrorDetail[] } = {}) {
    super(message);
    this.details = details;
  }
}

/** A model's own code is at fault: it threw, or returned what the contract forbids. */
export class ModelError extends Error {
  override readonly name: string = 'ModelError';
  /** The model's id. */
  readonly model: string;

  constructor(model: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.model = model;
  }
}

// Names are compared, not classes, since an error may come from a plugin's own copy of core.
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

export function isNoSolutionError(error: unknown): error is NoSolutionError {
  return error instanceof Error && error.name === 'NoSolutionError';
}

/** Whether the error speaks to the user, as opposed to revealing a fault in the code. */
export function isUserError(error: unknown): error is InputError | NoSolutionError {
  return isInputError(error) || isNoSolutionError(error);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `action`, and puts `context` before the message of any error meant for the user. */
export function inContext<Result>(context: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (isInputError(error)) throw new InputError(`${context}: ${error.message}`, error);
    if (isNoSolutionError(error)) throw new NoSolutionError(`${context}: ${error.message}`, error);
    throw error;
  }
}

const MOST_PROBLEMS_SHOWN = 50;

/** Throws one error that lists all the problems, if there are any. */
export function refuseProblems(problems: readonly (string | ErrorDetail)[]): void {
  if (problems.length === 0) return;
  const details = problems.map((problem) =>
    typeof problem === 'string' ? { text: problem } : problem,
  );
  if (details.length === 1) throw new InputError(details[0].text, { details });
  const lines = details.slice(0, MOST_PROBLEMS_SHOWN).map(({ text }) => `  - ${text}`);
  if (details.length > lines.length) lines.push(`  and ${details.length - lines.length} more`);
  throw new InputError(`${details.length} problems:\n${lines.join('\n')}`, { details });
}
