import { InputError, messageOf } from '../errors.ts';
import { WEB_FORMAT, createWeb } from './create-web.ts';
import type { FoodWeb, Traits } from './food-web.ts';

/** The content of a web file. */
export interface WebFile {
  readonly format: number;
  readonly name?: string;
  readonly source?: string;
  readonly biomassUnit?: string;
  readonly firstYear?: number;
  readonly assumptions?: readonly string[];
  readonly species: readonly Traits[];
  readonly links: readonly Traits[];
}

export function toWebFile(web: FoodWeb): WebFile {
  const { species, links, assumptions, ...titles } = web;
  return {
    format: WEB_FORMAT,
    ...titles,
    ...(assumptions.length > 0 && { assumptions }),
    species: species.map(({ name, traits }) => ({ name, ...traits })),
    links: links.map(({ prey, predator, traits }) => ({
      prey: species[prey].name,
      predator: species[predator].name,
      ...traits,
    })),
  };
}

/** Reads and validates the text of a JSON web file. */
export function parseWeb(text: string): FoodWeb {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const message = messageOf(error).replace(
      /(?:in JSON )?at position (\d+).*/,
      (_, position: string) => `on line ${lineAt(text, Number(position))}`,
    );
    throw new InputError(`This is not valid JSON. ${message.replaceAll(/\s+/g, ' ')}.`);
  }
  refuseRepeatedKeys(text);
  return createWeb(data);
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}

// JSON.parse would keep the last of two values without a word.
function refuseRepeatedKeys(text: string): void {
  const open: Set<string>[] = [];
  for (const match of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")\s*(:)?|[{}]/g)) {
    const [token, key, colon] = match;
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon !== undefined) {
      const keys = open[open.length - 1];
      if (keys.has(key)) {
        throw new InputError(`line ${lineAt(text, match.index)}: ${key} is given twice.`);
      }
      keys.add(key);
    }
  }
}
