import { InputError } from '@foodweb/core';
import { readNumber } from '@foodweb/core/internal/validation';
import type { ParameterChoice } from './search-space.ts';

/** Reads a parameter to fit, as a user typed it for `setting`. */
export function readParameterChoice(setting: string, text: string): ParameterChoice {
  const parts =
    /^(?<name>[^=]+)(?:=(?<lower>[^:]+):(?<upper>[^:]+)(?::(?<scale>log|linear))?)?$/.exec(
      text,
    )?.groups;
  if (parts === undefined)
    throw new InputError(
      `${setting} takes name, name=low:high or name=low:high:log, not "${text}".`,
    );
  if (!text.includes('=')) return { name: parts.name };
  const scale = (['log', 'linear'] as const).find((choice) => choice === parts.scale);
  return {
    name: parts.name,
    lower: readNumber(setting, parts.lower),
    upper: readNumber(setting, parts.upper),
    scale,
  };
}
