/** A mistake in one formula. Whoever catches it adds the place. */
export class Mistake extends Error {
  override readonly name: string = 'Mistake';
}

/** Runs `action`. A mistake in it joins the `problems`, and the result is then undefined. */
export function noting<Result>(
  problems: string[],
  where: string,
  action: () => Result,
): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    problems.push(`${where}: ${error.message}`);
    return undefined;
  }
}
