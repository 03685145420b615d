import { type FoodWeb, InputError, speciesNames } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import { type Account, rowPlace, withAccount } from '../account.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { isNote } from '../table/headers.ts';
import { NameMatcher } from '../table/names.ts';
import { isMissing } from '../table/numbers.ts';
import { type Sought, openTable } from '../table/single-table.ts';
import { Table } from '../table/table.ts';
import { SPECIES_KEYS } from '../table/vocabulary.ts';
import { warnOfTwins } from './doubts.ts';

const MEMBER_KEYS = ['species', 'name', 'node', 'taxon', 'from', ...SPECIES_KEYS];
const GROUP_KEYS = [
  'group',
  'groupname',
  'newgroup',
  'into',
  'to',
  'functionalgroup',
  'trophicgroup',
  'guild',
  'aggregate',
  'aggregategroup',
  'newname',
];
const NEEDS = `a header row with a column for "species" and "group". If one has another name, give it as ${columnText('its name', 'group')}`;

/** Reads a species and a group column, as the group of each species that is listed. */
export function readMapping(
  file: SourceFile,
  web: FoodWeb,
  options: ReadOptions = {},
): Map<string, string> {
  const sought: Sought = {
    words: ['mapping'],
    needs: NEEDS,
    find: (sheet) => Table.find(sheet, [MEMBER_KEYS, GROUP_KEYS], options),
  };
  return withAccount(options, (account) =>
    mappingIn(openTable(file, sought, account, options), web, account, options),
  );
}

function mappingIn(
  table: Table,
  web: FoodWeb,
  account: Account,
  options: ReadOptions,
): Map<string, string> {
  const matcher = new NameMatcher(speciesNames(web));
  // The species of an Ecopath model are groups too, so a header may suit either column.
  const choices = MEMBER_KEYS.filter((key) => table.keys.includes(key));
  const memberKey = choices.find((key) => !GROUP_KEYS.includes(key)) ?? choices[0];
  const memberColumn = table.column([memberKey]);
  const groupColumn = table.column(GROUP_KEYS.filter((key) => key !== memberKey));
  if (groupColumn < 0) throw new InputError(`${table.name} needs ${NEEDS}.`);
  account.readColumn(table, memberColumn, 'the species');
  account.readColumn(table, groupColumn, 'their groups');
  account.table(table, 'a mapping of species to groups');
  const mapping = new Map<string, string>();
  for (const row of table.rows) {
    const written = table.text(row, memberColumn);
    const group = table.text(row, groupColumn);
    const species = matcher.find(written);
    if (species === undefined) {
      const cells = row.cells.filter(Boolean);
      if (cells.length === 1 && isNote(cells[0]))
        account.leaveOut(rowPlace(table.name, row), 'a note, and no species');
      else table.complain(row, memberColumn, matcher.problem(written));
    } else if (mapping.has(species))
      table.complain(row, memberColumn, `${species} is listed twice.`);
    else if (isMissing(group)) {
      account.leaveOut(
        rowPlace(table.name, row, written),
        'a species with no group stays as it is',
      );
      mapping.set(species, species);
    } else mapping.set(species, group);
  }
  Table.refuseProblems(table);
  if (mapping.size === 0) throw new InputError(`${table.name} puts no species in a group.`);
  warnOfTwins(
    [...new Set(mapping.values())].map((name) => ({ name })),
    options,
  );
  return mapping;
}
