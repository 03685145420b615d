import { shellWords } from './text/shell-words.ts';
import type { FoodWeb } from './web/food-web.ts';
import { toWebFile } from './web/web-file.ts';

export const RESULT_FORMAT = 1;

interface Origin {
  readonly version: string;
  readonly node?: string;
  /** The words after "foodweb". */
  readonly command: readonly string[];
  readonly plugins?: readonly object[];
  readonly webs: readonly FoodWeb[];
  readonly settings: { readonly seed?: number };
}

/** What every result records, so that it can be made again. */
export function provenanceOf({
  version,
  node,
  command,
  plugins = [],
  webs,
  settings,
}: Origin): object {
  const files = webs.map(toWebFile);
  return {
    format: RESULT_FORMAT,
    version,
    node,
    command: shellWords(['foodweb', ...command]),
    ...(plugins.length > 0 && { plugins }),
    seed: settings.seed,
    settings,
    ...(files.length === 1 ? { web: files[0] } : { webs: files }),
  };
}
