import { type FoodWeb, InputError, speciesNames } from '@foodweb/core';
import { type Account, withAccount } from '../account.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { NameMatcher } from '../table/names.ts';
import { type Sought, openTable } from '../table/single-table.ts';
import { Table } from '../table/table.ts';

const MEMBER_KEYS = ['species', 'name', 'node', 'taxon', 'from', 'speciesname'];
const GROUP_KEYS = ['group', 'groupname', 'newgroup', 'into', 'to', 'functionalgroup'];

/** Reads a species and a group column, as the group of each species that is listed. */
export function readMapping(
  file: SourceFile,
  web: FoodWeb,
  options: ReadOptions = {},
): Map<string, string> {
  const sought: Sought = {
    words: ['mapping'],
    needs: 'a header row with a column for "species" and "group"',
    find: (sheet) => Table.find(sheet, [MEMBER_KEYS, GROUP_KEYS], options),
  };
  return withAccount(options, (account) =>
    mappingIn(openTable(file, sought, account, options), web, account),
  );
}

function mappingIn(table: Table, web: FoodWeb, account: Account): Map<string, string> {
  const [memberColumn, groupColumn] = [table.column(MEMBER_KEYS), table.column(GROUP_KEYS)];
  account.readColumn(table, memberColumn, 'the species');
  account.readColumn(table, groupColumn, 'their groups');
  account.table(table, 'a mapping of species to groups');
  const matcher = new NameMatcher(speciesNames(web));
  const mapping = new Map<string, string>();
  for (const row of table.rows) {
    const [written, group] = [table.text(row, memberColumn), table.text(row, groupColumn)];
    const species = matcher.find(written);
    if (species === undefined) table.complain(row, memberColumn, matcher.problem(written));
    else if (mapping.has(species)) table.complain(row, memberColumn, `${species} is listed twice.`);
    else mapping.set(species, group === '' ? species : group);
  }
  Table.refuseProblems(table);
  if (mapping.size === 0) throw new InputError(`${table.name} puts no species in a group.`);
  return mapping;
}
