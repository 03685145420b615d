import type { ParameterChoice } from '@foodweb/analysis';
import { InputError, speciesNames } from '@foodweb/core';
import { readNumber } from '@foodweb/core/internal/validation';
import type { Context } from './context.ts';

/** Reads --free. A use that names a species with a comma in its name is one choice. */
export function freeParameters({ flags, webs }: Context): ParameterChoice[] | undefined {
  if (!flags.has('free')) return undefined;
  const withCommas = speciesNames(webs[0]).filter((name) => name.includes(','));
  const whole = flags
    .all('free')
    .filter((text) => withCommas.some((name) => text.includes(`@${name}`)));
  return flags.list('free', whole).map(readChoice);
}

function readChoice(text: string): ParameterChoice {
  const parts =
    /^(?<name>[^=]+)(?:=(?<lower>[^:]+):(?<upper>[^:]+)(?::(?<scale>log|linear))?)?$/.exec(
      text,
    )?.groups;
  if (parts === undefined)
    throw new InputError(`--free takes name, name=low:high or name=low:high:log, not "${text}".`);
  if (!text.includes('=')) return { name: parts.name };
  const scale = (['log', 'linear'] as const).find((choice) => choice === parts.scale);
  return {
    name: parts.name,
    lower: readNumber('--free', parts.lower),
    upper: readNumber('--free', parts.upper),
    scale,
  };
}
