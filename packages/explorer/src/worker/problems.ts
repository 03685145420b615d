import { NoSolutionError } from '@foodweb/core';
import { isUserError, messageOf } from '@foodweb/core/internal/validation';
import type { Problem } from '../protocol.ts';

/** An error as the page shows it, with each of its causes beside its species or link. */
export function problemOf(error: unknown): Problem {
  const text = messageOf(error);
  if (!isUserError(error)) {
    console.error(error);
    return {
      text: `An internal error occurred. Please report it, with the web: ${text}`,
      marks: [],
    };
  }
  const marks = error.details.flatMap(({ species, link, trait, text: cause }): Problem['marks'] => {
    const index = species ?? link;
    return index === undefined
      ? []
      : [{ list: species === undefined ? 'links' : 'species', index, field: trait, text: cause }];
  });
  return { text, marks, byChance: error instanceof NoSolutionError && error.byChance };
}
