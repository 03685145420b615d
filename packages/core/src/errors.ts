/** The user's web, options or files are at fault. The message names the cause. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** The input is valid, but the model has no solution for it. */
export class NoSolutionError extends Error {
  override readonly name: string = 'NoSolutionError';
  /** Whether a run with other random numbers might have a solution. */
  readonly byChance: boolean;

  constructor(message: string, { byChance = false }: { byChance?: boolean } = {}) {
    super(message);
    this.byChance = byChance;
  }
}

// Names are compared, not classes: an error may cross a thread, or come from a plugin's own copy of core.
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
    if (isInputError(error)) throw new InputError(`${context}: ${error.message}`);
    if (isNoSolutionError(error)) throw new NoSolutionError(`${context}: ${error.message}`, error);
    throw error;
  }
}

const MOST_PROBLEMS_SHOWN = 50;

/** Throws one error that lists all the problems, if there are any. */
export function refuseProblems(problems: readonly string[]): void {
  if (problems.length === 0) return;
  if (problems.length === 1) throw new InputError(problems[0]);
  const lines = problems.slice(0, MOST_PROBLEMS_SHOWN).map((problem) => `  - ${problem}`);
  if (problems.length > lines.length) lines.push(`  and ${problems.length - lines.length} more`);
  throw new InputError(`${problems.length} problems:\n${lines.join('\n')}`);
}
