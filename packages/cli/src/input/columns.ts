import { InputError } from '@foodweb/core';
import { didYouMean, refuseProblems } from '@foodweb/core/internal/validation';
import type { AccountEntry, ReadOptions } from '@foodweb/formats';
import { namesHeader } from '@foodweb/formats/internal';
import type { Flags } from './flags.ts';

/** The meanings that --column gives to headers. A header may itself hold an equals sign. */
export function columnMeanings(flags: Flags): ReadOptions['columns'] {
  if (!flags.has('column')) return undefined;
  const meanings = new Map<string, string>();
  for (const text of flags.all('column')) {
    const sign = text.lastIndexOf('=');
    const header = text.slice(0, Math.max(0, sign)).trim();
    const meaning = text.slice(sign + 1).trim();
    if (header === '' || meaning === '')
      throw new InputError(
        `--column needs a header and its meaning, as in 'B0=biomass', and not "${text}".`,
      );
    if ((meanings.get(header) ?? meaning) !== meaning)
      throw new InputError(`--column gives "${header}" two meanings.`);
    meanings.set(header, meaning);
  }
  return Object.fromEntries(meanings);
}

export function refuseUnmatchedColumns(
  columns: Readonly<Record<string, string>>,
  account: readonly AccountEntry[],
): void {
  const labels = account.flatMap(({ part }) => part?.label ?? []);
  refuseProblems(
    Object.keys(columns)
      .filter((name) => !labels.some((label) => namesHeader(name, label)))
      .map(
        (name) =>
          `--column names "${name}", but no table has that column.${didYouMean(name, labels)}`,
      ),
  );
}
