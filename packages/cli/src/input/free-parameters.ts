import type { ParameterChoice } from '@foodweb/analysis';
import { readParameterChoice } from '@foodweb/analysis/internal';
import { speciesNames } from '@foodweb/core';
import type { Context } from './context.ts';

/** Reads --free. A use that names a species with a comma in its name is one choice. */
export function freeParameters({ flags, webs }: Context): ParameterChoice[] | undefined {
  if (!flags.has('free')) return undefined;
  const withCommas = speciesNames(webs[0]).filter((name) => name.includes(','));
  const whole = flags
    .all('free')
    .filter((text) => withCommas.some((name) => text.includes(`@${name}`)));
  return flags.list('free', whole).map((text) => readParameterChoice('--free', text));
}
