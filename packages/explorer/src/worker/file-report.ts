import { isUserError } from '@foodweb/core/internal/validation';
import type { AccountEntry, ReadOptions } from '@foodweb/formats';
import { accountTables, namesHeader } from '@foodweb/formats/internal';
import type { FileReport } from '../protocol.ts';

/** Runs a reader, and keeps all that it says. The account of a refused file may show the cause. */
export function reported<Value>(
  options: ReadOptions,
  read: (options: ReadOptions) => Value,
): { value?: Value; report: FileReport } {
  const entries: AccountEntry[] = [];
  const warnings: string[] = [];
  const report = (problem?: string): FileReport => ({
    account: accountTables(entries),
    columns: entries.flatMap(({ part }) => part?.label ?? []),
    settled: settledIn(entries, options).map(([header]) => header),
    warnings,
    problem,
  });
  try {
    const value = read({
      ...options,
      account: (entry) => entries.push(entry),
      warn: (warning) => warnings.push(warning),
    });
    return { value, report: report() };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { report: report(error.message) };
  }
}

/** The columns that the user has settled and that these files have, each with its meaning. */
export function settledIn(
  entries: readonly AccountEntry[],
  { columns = {} }: ReadOptions,
): [string, string][] {
  return Object.entries(columns).filter(([name]) =>
    entries.some(({ part }) => namesHeader(name, part?.label ?? '')),
  );
}
