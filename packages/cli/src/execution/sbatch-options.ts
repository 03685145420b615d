import { InputError } from '@foodweb/core';

/** An option's name, and its value up to the next option. A value in quotes may hold anything. */
const OPTION = /(--[\w-]+=?|-\w)(\s*(?![\s-])|)("[^"]*"|'[^']*'|.*?)(?=\s+--?[a-z]|\s*$)/gi;
/** Slurm reads this as it is meant: it has no special marks, but within quotes that the user put. */
const SAFE_VALUE = /^(?:[^\s#'"\\]|(?<=^|[=,])(?:"[^"]*"|'[^']*')(?=$|,))*$/;

/** A user's option as a line of a script. */
export function directive(option: string): string {
  if (!/^-[^\n\r]+$/.test(option))
    throw new InputError(
      `--sbatch takes one option on one line, as in --sbatch=--time=60, not "${option}".`,
    );
  const quoted = option.replaceAll(OPTION, (_, name: string, gap: string, value: string) =>
    SAFE_VALUE.test(value)
      ? `${name}${gap}${value}`
      : `${name}${gap}"${value.replaceAll(/["\\]/g, '\\$&')}"`,
  );
  return `#SBATCH ${quoted}`;
}
