import { parseDecimal } from '@foodweb/core/internal/validation';
import { type Account, columnPlace, rowPlace } from '../../account.ts';
import { isNote } from '../../table/headers.ts';
import { NameMatcher } from '../../table/names.ts';
import { looksNumeric } from '../../table/numbers.ts';
import type { Row } from '../../table/sheet.ts';
import type { Table } from '../../table/table.ts';
import { SUM_LABEL } from '../../table/vocabulary.ts';
import { numberColumn } from '../group-numbers.ts';
import { NAME_KEYS } from './find.ts';

const NO_GROUP = /^(?:import|export(?:ed)?|(?:mean )?trophic level)$/i;

/** The groups of the basic grid, and where each stands in the other grids. */
export class GroupIndex {
  readonly rows: readonly Row[];
  readonly names: readonly string[];
  /** The titles that stand above the stanzas of a species. */
  readonly stanzaTitles: readonly string[];
  private readonly account: Account;
  private readonly matcher: NameMatcher;
  private readonly byName: ReadonlyMap<string | undefined, number>;
  private readonly byNumber: ReadonlyMap<number | undefined, number>;

  constructor(basic: Table, account: Account) {
    this.account = account;
    const layout = this.layoutOf(basic);
    const nameOf = (row: Row): string => basic.text(row, layout.name);
    const isFooter = (row: Row): boolean =>
      SUM_LABEL.test(nameOf(row)) ||
      (row.cells.filter(Boolean).length === 1 && isNote(nameOf(row)));
    for (const row of layout.rows.filter(isFooter))
      account.leaveOut(rowPlace(basic.name, row, nameOf(row)), 'a sum or a note, and no group');
    this.rows = layout.rows.filter((row) => !isFooter(row));
    this.names = this.rows.map(nameOf);
    this.stanzaTitles = layout.titles.map(nameOf);
    this.matcher = new NameMatcher(this.names);
    this.byName = new Map(this.names.map((name, g) => [name, g]));
    this.byNumber = new Map(
      this.rows.map((row, g) => [numberIn(basic.text(row, layout.number)) ?? g + 1, g]),
    );
  }

  /** Each group's row. Titles of stanzas and rows of sums are left out. */
  rowsOf(table: Table): Map<number, Row> {
    const layout = this.layoutOf(table);
    const rows = new Map<number, Row>();
    for (const row of layout.rows) {
      const text = table.text(row, layout.name);
      // Stanzas of different species may share a name, such as "Adult".
      const numbered = this.byNumber.get(numberIn(table.text(row, layout.number))) ?? -1;
      const group =
        this.names[numbered] === text ? numbered : this.byName.get(this.matcher.find(text));
      if (group === undefined) {
        if (isMargin(text))
          this.account.passOver(
            rowPlace(table.name, row, text),
            'no group, but follows from the rest',
          );
        else table.complain(row, layout.name, this.matcher.problem(text));
      } else if (rows.has(group)) table.complain(row, layout.name, 'this group is repeated.');
      else rows.set(group, row);
    }
    return rows;
  }

  /** Each group's column, whose header is its number or its name. */
  columnsOf(table: Table, nameColumn: number = table.column(NAME_KEYS)): Map<number, number> {
    const columns = new Map<number, number>();
    for (const column of table.valueColumns(nameColumn, numberColumn(table, nameColumn))) {
      const title = table.titles[column];
      const group =
        this.byNumber.get(numberIn(title)) ?? this.byName.get(this.matcher.findHeader(title));
      if (group === undefined) {
        if (isMargin(title))
          this.account.passOver(columnPlace(table, column), 'no group, but follows from the rest');
        else table.complain(table.headerRow, column, 'no group has this number or name.');
      } else if (columns.has(group))
        table.complain(table.headerRow, column, 'this group is repeated.');
      else columns.set(group, column);
    }
    return columns;
  }

  private layoutOf(table: Table): { name: number; number: number; rows: Row[]; titles: Row[] } {
    const name = table.column(NAME_KEYS);
    const number = numberColumn(table, name);
    this.account.readColumn(table, number, 'the numbers of the groups');
    this.account.readColumn(table, name, 'the groups');
    // A title has a name, but neither number nor values.
    const isTitle = ({ cells }: Row): boolean =>
      number >= 0 &&
      (cells[number] ?? '') === '' &&
      !isMargin(cells[name] ?? '') &&
      cells.every((cell, column) => column === name || !looksNumeric(cell));
    const titles = table.rows.filter(isTitle);
    for (const row of titles)
      this.account.passOver(rowPlace(table.name, row), 'the title of some stanzas');
    return { name, number, titles, rows: table.rows.filter((row) => !isTitle(row)) };
  }
}

function isMargin(label: string): boolean {
  return SUM_LABEL.test(label) || NO_GROUP.test(label);
}

function numberIn(text: string): number | undefined {
  return parseDecimal(text.replace(',', '.'));
}
