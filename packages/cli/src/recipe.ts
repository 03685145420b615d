import type { FoodWeb } from '@foodweb/core';
import { withFlags } from '@foodweb/core/internal/validation';
import { essentialArguments } from './input/command-line.ts';
import type { Context } from './input/context.ts';
import { type PluginStamp, stampOf } from './input/plugins.ts';
import { VERSION } from './version.ts';

/** What a result was made from. */
export interface Recipe {
  readonly version: string;
  /** Node's version, since powers differ between versions in their last digits. Older shards lack it. */
  readonly node?: string;
  readonly command: readonly string[];
  readonly plugins: readonly PluginStamp[];
  readonly webs: readonly FoodWeb[];
  /** What was assumed in reading the files, if anything. A report may be read without the terminal. */
  readonly readingWarnings?: readonly string[];
  readonly settings: { readonly seed?: number };
}

/** What a result of this command is made from, besides its settings. Ask once all the files are read. */
export function recipeOf({ flags, webs, readingWarnings }: Context): Omit<Recipe, 'settings'> {
  return {
    version: VERSION,
    node: process.versions.node,
    command: essentialArguments(),
    plugins: flags.all('plugin').map(stampOf),
    webs,
    ...(readingWarnings.length > 0 && { readingWarnings: readingWarnings.map(withFlags) }),
  };
}
