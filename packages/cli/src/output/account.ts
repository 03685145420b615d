import type { Block } from '@foodweb/analysis';
import { listIfAny } from '@foodweb/analysis/internal';
import type { AccountEntry } from '@foodweb/formats';
import { accountParagraphs, accountTables } from '@foodweb/formats/internal';

/** What became of each file, sheet and column: in brief for a verdict, and as tables for its details. */
export function accountOfFiles(account: readonly AccountEntry[]): {
  brief: Block[];
  details: Block[];
} {
  return { brief: listIfAny('Files', accountParagraphs(account)), details: accountTables(account) };
}
