/** Flags that change where or how fast a result is made, but not the result; and whether each takes a value. */
const INCIDENTAL = new Map([
  ['--workers', true],
  ['--out', true],
  ['--json', false],
  ['--shard', true],
  ['--slurm', true],
  ['--sbatch', true],
  ['--shard-dir', true],
  ['--print-script', false],
]);

/** This process's arguments, less the incidental ones. */
export function essentialArguments(): string[] {
  const kept: string[] = [];
  const all = process.argv.slice(2);
  for (let k = 0; k < all.length; k++) {
    const [flag] = all[k].split('=');
    if (!INCIDENTAL.has(flag)) kept.push(all[k]);
    else if (INCIDENTAL.get(flag) === true && flag === all[k]) k++;
  }
  return kept;
}

/** Words for a POSIX shell, in which any text stays text. */
export function shellWords(words: readonly string[]): string {
  return words
    .map((word) =>
      /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`,
    )
    .join(' ');
}
