import {
  type FoodWeb,
  InputError,
  type WebFile,
  createWeb,
  isInputError,
  isNoSolutionError,
  isUserError,
  linkName,
  messageOf,
} from '@foodweb/core';
import type { Place, Problem } from '../protocol.ts';

class InvalidWeb extends InputError {
  readonly marks: Problem['marks'];

  constructor(message: string, marks: Problem['marks']) {
    super(message);
    this.marks = marks;
  }
}

// A private-use character, which divides the message where a line break in a name could not.
const START = '\uE000';

/** As `createWeb`, but its error knows the field of each problem. */
export function validWeb(file: WebFile): FoodWeb {
  const places: Place[] = [];
  try {
    return createWeb(file, (list, index, field) => {
      places.push({ list, index, field });
      return `${START}${list === 'links' ? 'Link' : 'Species'} ${index + 1}`;
    });
  } catch (error) {
    if (!isInputError(error)) throw error;
    const texts = error.message.split(START).slice(1, places.length + 1);
    throw new InvalidWeb(
      error.message.replaceAll(START, ''),
      texts.map((text, k) => ({
        ...places[k],
        text: text.replace(/\n {2}(- |and \d+ more)$/, ''),
      })),
    );
  }
}

/** Finds the species or link, and the trait, in each line of a list of clashing constraints. */
function clashes(web: FoodWeb, message: string): Problem['marks'] {
  // The longest name comes first, so that "Hake" does not take the lines of "Hake larvae".
  const owners = [
    ...web.species.map(({ name }, index) => ({ name, list: 'species' as const, index })),
    ...web.links.map((_, index) => ({ name: linkName(web, index), list: 'links' as const, index })),
  ].toSorted((a, b) => b.name.length - a.name.length);
  const lines = [...message.matchAll(/^ {2}- (.*)$/gm)].map(([, text]) => text);
  if (lines.length === 0) {
    // A single cause comes after a colon, and begins with its species.
    const owner = owners.find(({ name }) => message.includes(`: ${name} `));
    if (owner === undefined) return [];
    const text = message.slice(message.indexOf(`: ${owner.name} `) + 2);
    return [{ list: owner.list, index: owner.index, text }];
  }
  return lines.flatMap((text) => {
    const subject = text.replace(/^The (flow|biomass of) /, '');
    const owner =
      owners.find(({ name }) => subject.startsWith(name)) ??
      owners.find(({ name }) => text.includes(name));
    const field = /\((\w+)\)\.?$/.exec(text)?.[1];
    return owner === undefined ? [] : [{ list: owner.list, index: owner.index, field, text }];
  });
}

export function problemOf(error: unknown, web?: FoodWeb): Problem {
  const text = messageOf(error);
  if (error instanceof InvalidWeb) return { text, marks: error.marks };
  if (isUserError(error))
    return { text, marks: web !== undefined && isNoSolutionError(error) ? clashes(web, text) : [] };
  console.error(error);
  return { text: `An internal error occurred. Please report it, with the web: ${text}`, marks: [] };
}
