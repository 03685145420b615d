import { type Account, columnPlace } from '../account.ts';
import type { Table } from '../table/table.ts';

/** In RCaN's workbooks, every column that is not read is a note, and needs no warning. */
export function closeTable(account: Account, table: Table, meaning: string): void {
  for (const column of table.otherColumns()) account.passOver(columnPlace(table, column), 'notes');
  account.table(table, meaning);
}
