import { InputError } from '@foodweb/core';
import { type Account, columnPlace } from '../../account.ts';
import type { ReadOptions } from '../../source.ts';
import { NameMatcher } from '../../table/names.ts';
import type { Row, Sheet } from '../../table/sheet.ts';
import { type RequiredColumns, Table } from '../../table/table.ts';
import { atMostOne } from '../cells.ts';
import type { Stanza, StanzaSpecies } from '../stanzas.ts';

const STANZA_COLUMNS = [['stgroupnum'], ['group'], ['first'], ['z']];
const SPECIES_COLUMNS = [['stgroupnum'], ['vbgfksp']];
const NOT_NEEDED = ['stanzanum', 'groupnum', 'last', 'nstanzas', 'wmat', 'recpower'];

/** Reads Rpath's two stanza files: one has a row for each stanza, and one for each species. */
export function readStanzas(
  sheets: readonly Sheet[],
  names: readonly string[],
  account: Account,
  options: ReadOptions,
): StanzaSpecies[] {
  const find = (columns: RequiredColumns, kind: string): Table | undefined =>
    atMostOne(
      sheets.flatMap((sheet) => Table.find(sheet, columns, options) ?? []),
      kind,
    );
  const stanzas = find(STANZA_COLUMNS, 'table of stanzas');
  const species = find(SPECIES_COLUMNS, 'table of stanza groups');
  if (stanzas === undefined) return [];
  const column = (table: Table, key: string, meaning: string): number => {
    const found = table.column([key]);
    account.readColumn(table, found, meaning);
    return found;
  };

  const matcher = new NameMatcher(names);
  const bySpecies = new Map<number, Stanza[]>();
  for (const row of stanzas.rows) {
    const number = stanzas.number(row, column(stanzas, 'stgroupnum', 'the number of the species'));
    const nameColumn = column(stanzas, 'group', 'the stanza');
    const text = stanzas.text(row, nameColumn);
    // A model without stanzas has one row of NA.
    if (number === undefined && !names.includes(text)) continue;
    const group = names.indexOf(matcher.find(text) ?? text);
    const firstAge = stanzas.amount(row, column(stanzas, 'first', 'its first age, in months'));
    if (group < 0) stanzas.complain(row, nameColumn, matcher.problem(text));
    else if (number === undefined || firstAge === undefined)
      stanzas.complain(row, -1, `${text} needs StGroupNum and First.`);
    else {
      const leading = stanzas.text(
        row,
        column(stanzas, 'leading', 'whether the others follow from it'),
      );
      const mortality = stanzas.amount(row, column(stanzas, 'z', 'its total mortality'));
      const stanza = { group, firstAge, mortality, isLeading: /^(?:t|true|1)$/i.test(leading) };
      bySpecies.set(number, [...(bySpecies.get(number) ?? []), stanza]);
    }
  }

  const traitsOf = (number: number): Partial<StanzaSpecies> => {
    if (species === undefined) return {};
    const numberColumn = column(species, 'stgroupnum', 'the number of the species');
    const row: Row | undefined = species.rows.find(
      (one) => species.number(one, numberColumn) === number,
    );
    if (row === undefined)
      throw new InputError(`${species.name} has no row for StGroupNum ${number}.`);
    const name = species.text(row, column(species, 'stanzagroup', 'its name'));
    return {
      ...(name !== '' && { name }),
      place: species.locate(row),
      growth: species.amount(row, column(species, 'vbgfksp', 'its growth rate K')),
      exponent: species.amount(row, column(species, 'vbgfd', 'its exponent d')),
      accumulationRate:
        species.number(row, column(species, 'bab', 'its rate of accumulation')) ?? 0,
    };
  };
  const result = [...bySpecies].map(([number, own]): StanzaSpecies => ({
    name: own.map(({ group }) => names[group]).join(' / '),
    place: stanzas.name,
    accumulationRate: 0,
    stanzas: own,
    ...traitsOf(number),
  }));
  for (const table of species === undefined ? [stanzas] : [stanzas, species]) {
    for (const [k, key] of table.keys.entries())
      if (result.length === 0 || NOT_NEEDED.includes(key))
        account.passOver(columnPlace(table, k), 'not needed for biomass and Q/B');
    account.table(table, table === stanzas ? "Rpath's stanzas" : "Rpath's stanza groups");
    Table.refuseProblems(table);
  }
  return result;
}
