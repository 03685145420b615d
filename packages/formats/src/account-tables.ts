import type { AccountEntry } from './source.ts';

/** It has the shape of a table in a summary. */
export interface AccountTable {
  readonly kind: 'table';
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** A table for each file or sheet that was read, and one for those that were left out whole. */
export function accountTables(account: readonly AccountEntry[]): AccountTable[] {
  const tables: AccountTable[] = [];
  const wholes: string[][] = [];
  for (const [source, own] of groupBy(account, (entry) => entry.source)) {
    const whole = own.find(({ part }) => part === undefined);
    const rows = own.flatMap((entry) =>
      entry.part === undefined ? [] : [[`${entry.part.kind} ${entry.part.label}`, fateOf(entry)]],
    );
    const title = whole === undefined ? source : `${source}, ${fateOf(whole)}`;
    if (rows.length > 0) tables.push(table(title, ['Part', 'Outcome'], rows));
    else if (whole !== undefined) wholes.push([source, fateOf(whole)]);
  }
  return wholes.length === 0
    ? tables
    : [...tables, table('Whole files and sheets', ['Source', 'Outcome'], wholes)];
}

function table(title: string, header: string[], rows: string[][]): AccountTable {
  return { kind: 'table', title, header, rows };
}

export function fateOf({ outcome, detail, unit }: AccountEntry): string {
  if (outcome === 'left out') return `left out: ${detail}`;
  return `read as ${detail}${unit === undefined ? '' : `, in ${unit}`}`;
}

export function groupBy(
  entries: readonly AccountEntry[],
  keyOf: (entry: AccountEntry) => string,
): Map<string, AccountEntry[]> {
  const groups = new Map<string, AccountEntry[]>();
  for (const entry of entries) {
    const group = groups.get(keyOf(entry)) ?? [];
    group.push(entry);
    groups.set(keyOf(entry), group);
  }
  return groups;
}
