import { InputError } from '../errors.ts';
import { didYouMean } from '../text/nearest-name.ts';
import { createWeb } from './create-web.ts';
import benguela2009 from './examples/benguela-2009.json' with { type: 'json' };
import benguela from './examples/benguela.json' with { type: 'json' };
import chile from './examples/chile.json' with { type: 'json' };
import type { FoodWeb } from './food-web.ts';

const EXAMPLES = new Map<string, unknown>([
  ['benguela', benguela],
  ['benguela-2009', benguela2009],
  ['chile', chile],
]);

export const EXAMPLE_NAMES: readonly string[] = [...EXAMPLES.keys()];

/** One of the built-in webs. */
export function exampleWeb(name: string): FoodWeb {
  if (!EXAMPLES.has(name)) {
    throw new InputError(`There is no built-in web "${name}".${didYouMean(name, EXAMPLE_NAMES)}`);
  }
  return createWeb(EXAMPLES.get(name));
}
