import type { FoodWeb } from '@foodweb/core';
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
  readonly settings: { readonly seed?: number };
}

/** What a result of this command is made from, besides its settings. */
export function recipeOf({ flags, webs }: Context): Omit<Recipe, 'settings'> {
  return {
    version: VERSION,
    node: process.versions.node,
    command: essentialArguments(),
    plugins: flags.all('plugin').map(stampOf),
    webs,
  };
}
