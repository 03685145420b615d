import { closest, distance } from 'fastest-levenshtein';

/** The valid name nearest to a misspelt one, whatever the letter case. */
export function nearestName(name: string, valid: readonly string[]): string | undefined {
  if (valid.length === 0) return undefined;
  const lowered = valid.map((candidate) => candidate.toLowerCase());
  return valid[lowered.indexOf(closest(name.toLowerCase(), lowered))];
}

/** Whether two names differ by no more than a slip of the keyboard. */
export function isNearMiss(name: string, valid: string): boolean {
  return distance(name.toLowerCase(), valid.toLowerCase()) <= Math.max(2, valid.length / 3);
}

/** As `isNearMiss`, but strict enough to call an unknown name a mistake: "SD" is no slip for "Cod". */
export function isLikelySlip(name: string, valid: string): boolean {
  const typed = name.toLowerCase();
  const meant = valid.toLowerCase();
  const edits = distance(typed, meant);
  const letters = (text: string): string => text.split('').toSorted().join('');
  if (edits === 2 && letters(typed) === letters(meant)) return true;
  return meant.length > 2 && edits <= Math.max(1, Math.floor(meant.length / 4));
}

/** A sentence to append to an error about an unknown name. */
export function didYouMean(name: string, valid: readonly string[]): string {
  const nearest = nearestName(name, valid);
  if (nearest === undefined) return '';
  return isNearMiss(name, nearest)
    ? ` Did you mean "${nearest}"?`
    : ` The nearest valid name is "${nearest}".`;
}
