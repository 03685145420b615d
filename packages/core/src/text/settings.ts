import { refuseProblems } from '../errors.ts';
import { listOf } from './phrases.ts';

/** JavaScript would let a misspelt setting pass, and the run would go on without it. */
export function refuseUnknownSettings(
  taker: string,
  settings: object,
  known: readonly string[],
): void {
  const unknown = Object.keys(settings).filter((name) => !known.includes(name));
  refuseProblems(
    unknown.map(
      (name) => `${taker} has no setting "${name}". It takes ${listOf(known, Infinity)}.`,
    ),
  );
}
