import { parseDecimal } from '@foodweb/core/internal/validation';
import { NameMatcher } from '../table/names.ts';
import type { Row } from '../table/sheet.ts';
import { type Table, looksNumeric } from '../table/table.ts';
import { NAME_KEYS } from './ewe-grids.ts';

const NO_GROUP = /^(?:import|sum|total|export(?:ed)?|\(?1 ?- ?sum\)?)$/i;

/** The groups of the basic grid, and where each stands in the other grids. */
export class GroupIndex {
  readonly rows: readonly Row[];
  readonly names: readonly string[];
  private readonly matcher: NameMatcher;
  private readonly byName: ReadonlyMap<string | undefined, number>;
  private readonly byNumber: ReadonlyMap<number | undefined, number>;

  constructor(basic: Table) {
    const nameColumn = basic.column(NAME_KEYS);
    this.rows = basic.rows.filter((row) => !isStanzaTitle(row, nameColumn));
    this.names = this.rows.map((row) => basic.text(row, nameColumn));
    this.matcher = new NameMatcher(this.names);
    this.byName = new Map(this.names.map((name, g) => [name, g]));
    this.byNumber = new Map(
      this.rows.map((row, g) => [numberIn(basic.text(row, nameColumn - 1)) ?? g + 1, g]),
    );
  }

  /** Each group's row. Titles of stanzas and rows of sums are left out. */
  rowsOf(table: Table): Map<number, Row> {
    const nameColumn = table.column(NAME_KEYS);
    const rows = new Map<number, Row>();
    for (const row of table.rows) {
      if (isStanzaTitle(row, nameColumn)) continue;
      const text = table.text(row, nameColumn);
      // Stanzas of different species may share a name, such as "Adult".
      const numbered = this.byNumber.get(numberIn(table.text(row, nameColumn - 1))) ?? -1;
      const group =
        this.names[numbered] === text ? numbered : this.byName.get(this.matcher.find(text));
      if (group === undefined) {
        if (!NO_GROUP.test(text)) table.complain(row, nameColumn, this.matcher.problem(text));
      } else if (rows.has(group)) table.complain(row, nameColumn, 'this group is repeated.');
      else rows.set(group, row);
    }
    return rows;
  }

  /** Each group's column, whose header is its number or its name. */
  columnsOf(table: Table, nameColumn: number = table.column(NAME_KEYS)): Map<number, number> {
    const columns = new Map<number, number>();
    for (const column of table.valueColumns().filter((k) => k > nameColumn)) {
      const title = table.header[column];
      const group =
        this.byNumber.get(numberIn(title)) ?? this.byName.get(this.matcher.findHeader(title));
      if (group === undefined) {
        if (!NO_GROUP.test(title))
          table.complain(table.headerRow, column, 'no group has this number or name.');
      } else if (columns.has(group))
        table.complain(table.headerRow, column, 'this group is repeated.');
      else columns.set(group, column);
    }
    return columns;
  }
}

function numberIn(text: string): number | undefined {
  return parseDecimal(text.replace(',', '.'));
}

/** It has a name, but neither number nor values. */
function isStanzaTitle({ cells }: Row, nameColumn: number): boolean {
  return (
    nameColumn > 0 &&
    cells[nameColumn - 1] === '' &&
    cells.every((cell, column) => column === nameColumn || !looksNumeric(cell))
  );
}
