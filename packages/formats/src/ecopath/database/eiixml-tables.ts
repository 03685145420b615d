import { InputError } from '@foodweb/core';
import Papa from 'papaparse';
import type { AccessTable } from '../../access/database.ts';
import type { OpenedFile } from '../../table/open.ts';
import { visitXml } from '../../xml.ts';
import type { StoredModel } from './tables.ts';

/** An .eiixml file holds the tables of the database, with each row as a line of CSV. */
export function eiixmlTables({ name, text = '' }: OpenedFile): StoredModel {
  const tables: { title: string; columns: string[]; lines: string[] }[] = [];
  visitXml(name, text, {
    open(element, { Name: title = '', Columns: columns = '' }) {
      // Each column is written as "Biomass:System.Single".
      if (element === 'Table')
        tables.push({
          title,
          columns: columns.split(',').map((column) => column.split(':')[0]),
          lines: [],
        });
    },
    close(element, content) {
      if (element === 'Row') tables.at(-1)?.lines.push(content);
    },
  });
  return {
    name,
    tables: tables.map(({ title, columns, lines }): AccessTable => ({
      name: title,
      columns,
      rowCount: lines.length,
      *rows(chosen) {
        for (const [k, line] of lines.entries()) {
          const cells = cellsOf(line);
          if (cells.length !== columns.length)
            throw new InputError(
              `${name}, table ${title}, row ${k + 1}: it has ${cells.length} values for ${columns.length} columns.`,
            );
          yield chosen.map((column) => cells[column]);
        }
      },
    })),
  };
}

function cellsOf(line: string): string[] {
  if (!line.includes('"')) return line.split(',');
  // A line break belongs to its cell, so the parser is given one that XML's text cannot hold.
  return Papa.parse<string[]>(line.replaceAll('\r', ''), { delimiter: ',', newline: '\r' }).data[0];
}
