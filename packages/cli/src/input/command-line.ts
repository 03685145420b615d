import { shellWords } from '@foodweb/core/internal/provenance';

/** Flags that change where or how fast a result is made, but not the result; and whether each takes a value. */
const INCIDENTAL = new Map([
  ['--workers', true],
  ['--out', true],
  ['--fitted-web', true],
  ['--workbook', true],
  ['--json', false],
  ['--checkpoint', true],
  ['--verbose', false],
  ['--shard', true],
  ['--slurm', true],
  ['--sbatch', true],
  ['--shard-dir', true],
  ['--print-script', false],
]);

/** This process's arguments, less the incidental ones. */
export function essentialArguments(): string[] {
  return withoutFlags(process.argv.slice(2), INCIDENTAL);
}

/** The same command with another value for one flag, ready to paste. */
export function commandWith(words: readonly string[], flag: string, value: string): string {
  const others = withoutFlags(words, new Map([[flag, true]]));
  return shellWords(['foodweb', ...others, flag, value]);
}

/** `flags` says of each flag whether it takes a value. */
function withoutFlags(words: readonly string[], flags: ReadonlyMap<string, boolean>): string[] {
  const kept: string[] = [];
  for (let k = 0; k < words.length; k++) {
    const [flag] = words[k].split('=');
    if (!flags.has(flag)) kept.push(words[k]);
    else if (flags.get(flag) === true && flag === words[k]) k++;
  }
  return kept;
}
