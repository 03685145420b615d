import { type CanAlias, type CanConstraint, InputError } from '@foodweb/core';
import { isNearMiss } from '@foodweb/core/internal/validation';
import { type Account, withAccount } from '../account.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { openFile, sheetsOf } from '../table/open.ts';
import { SERIES_SHEET, composed } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { namedRows } from './network.ts';
import { closeTable } from './notes.ts';
import { type CanTables, allRows, findSheet, readFlag } from './sheets.ts';

export const CONSTRAINT_COLUMNS: readonly (readonly string[])[] = [['constraint', 'constraints']];

export function constraintsOf(table: Table, account: Account): CanConstraint[] {
  const idColumn = table.column(['id']);
  const textColumn = table.column(CONSTRAINT_COLUMNS[0]);
  const rangeColumn = table.column(['timerange', 'years']);
  const activeColumn = table.column(['active']);
  account.readColumn(table, idColumn, 'ids');
  account.readColumn(table, textColumn, 'constraints');
  account.readColumn(table, rangeColumn, 'time ranges');
  account.readColumn(table, activeColumn, 'whether it is on');
  // A misspelt column would pass for a note, and its constraints would hold where they should not.
  for (const other of table.otherColumns(idColumn, textColumn, rangeColumn, activeColumn)) {
    for (const [column, name] of [
      [rangeColumn, 'Time-range'],
      [activeColumn, 'Active'],
    ] as const)
      if (column < 0 && isNearMiss(table.keys[other], name))
        table.complain(table.headerRow, other, `there is no such column. Did you mean "${name}"?`);
  }
  closeTable(account, table, 'constraints');

  return allRows(table).flatMap((row) => {
    const id = table.text(row, idColumn);
    const text = table.text(row, textColumn);
    const timeRange = table.text(row, rangeColumn);
    if (text === '' && timeRange === '') return [];
    return {
      id: id === '' ? `row ${row.number}` : id,
      text,
      ...(timeRange !== '' && { timeRange }),
      ...(readFlag(table, row, activeColumn) === false && { active: false }),
      place: table.locate(row),
    };
  });
}

export function readAliases(tables: CanTables, account: Account): CanAlias[] {
  const table = tables.openPlain('aliases');
  if (table === undefined) return [];
  const nameColumn = table.header.findIndex((title) => title !== '');
  const formulaColumn = nameColumn + 1;
  account.readColumn(table, nameColumn, 'names');
  account.readColumn(table, formulaColumn, 'formulas');
  closeTable(account, table, 'aliases');
  return namedRows(table, allRows(table), nameColumn, [formulaColumn]).map((row) => ({
    name: table.text(row, nameColumn),
    formula: table.text(row, formulaColumn),
    place: table.locate(row),
  }));
}

/**
 * Reads constraints to add to a model: a table with the columns of RCaN's Constraints sheet, or else
 * text with one constraint on each line, in which # starts a comment.
 */
export function readConstraints(file: SourceFile, options: ReadOptions = {}): CanConstraint[] {
  const opened = openFile(file, options);
  const constraints = withAccount(options, (account) => {
    const lines = opened.text?.split('\n');
    if (lines !== undefined && !lines.some(isHeader)) {
      account.read(file.name, 'a constraint on each line');
      return lines.flatMap((line, k) => {
        const text = composed(line.replace(/#.*/, '').trim());
        return text === '' ? [] : { id: `line ${k + 1}`, text, place: file.name };
      });
    }
    const sheets = sheetsOf(opened, SERIES_SHEET, options);
    const sheet = findSheet(sheets, 'constraints') ?? sheets.at(0);
    if (sheet === undefined) return [];
    const table = Table.require(sheet, CONSTRAINT_COLUMNS, options);
    const read = constraintsOf(table, account);
    account.leaveOutRest(
      sheets.map(({ name }) => name),
      'only one sheet of constraints is read',
    );
    Table.refuseProblems(table);
    return read;
  });
  if (constraints.length === 0) throw new InputError(`${file.name} holds no constraint.`);
  return constraints;
}

function isHeader(line: string): boolean {
  return (
    !line.startsWith('#') &&
    line.split(/[,;\t|]/).some((cell) => /^[\s"]*constraints?[\s"]*$/i.test(cell))
  );
}
