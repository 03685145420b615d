import { utils, writeXLSX } from '@e965/xlsx';
import type { CanModel } from '@foodweb/core';
import { CAN_PARAMETERS } from '@foodweb/core/internal/can';
import { LABEL_COLUMN } from './network.ts';
import { INFO_LABELS } from './read-model.ts';
import { SHEET_NAMES, type SheetKind } from './sheets.ts';

type Cells = (string | number | null | undefined)[][];

const WIDEST_COLUMN = 90;

/** A model as an RCaN workbook. Text is stored as text, so none of it is a spreadsheet's formula. */
export function canWorkbook(model: CanModel): Uint8Array {
  const book = utils.book_new();
  for (const [kind, rows] of sheetsOf(model)) {
    const sheet = utils.aoa_to_sheet(rows);
    sheet['!cols'] = rows[0].map((_, column) => {
      const longest = rows.reduce(
        (most, row) => Math.max(most, String(row[column] ?? '').length),
        0,
      );
      return { wch: Math.min(WIDEST_COLUMN, longest + 2) };
    });
    utils.book_append_sheet(book, sheet, SHEET_NAMES[kind]);
  }
  const bytes: ArrayBuffer = writeXLSX(book, { type: 'array', compression: true });
  return new Uint8Array(bytes);
}

function sheetsOf(model: CanModel): [SheetKind, Cells][] {
  const { components, fluxes, years, series, constraints, aliases = [], assumptions = [] } = model;
  const tags = [...new Set([...(model.tags ?? []), ...fluxes.flatMap((flux) => flux.tags ?? [])])];
  const parameters = CAN_PARAMETERS.map(({ name }) => name);
  const info: Cells = [
    [INFO_LABELS.name, model.name],
    [INFO_LABELS.biomassUnit, model.biomassUnit],
    ...assumptions.map((text) => ['Assumed when this was written', text]),
  ];
  const componentRows: Cells = [
    ['Component', 'Inside', ...parameters, LABEL_COLUMN],
    ...components.map((one) => [
      one.name,
      Number(one.inside),
      ...parameters.map((name) => one.parameters[name]),
      one.label,
    ]),
  ];
  const fluxRows: Cells = [
    ['Flux', 'From', 'To', 'Trophic', ...tags],
    ...fluxes.map((one) => [
      one.name,
      one.from,
      one.to,
      Number(one.trophic),
      ...tags.map((tag) => Number(one.tags?.includes(tag) ?? false)),
    ]),
  ];
  const seriesRows: Cells = [
    ['Year', ...series.map(({ name }) => name)],
    ...years.map((year, t) => [year, ...series.map(({ values }) => values[t])]),
  ];
  const constraintRows: Cells = [
    ['Id', 'Constraint', 'Time-range', 'Active'],
    ...constraints.map(({ id, text, timeRange, active = true }) => [
      id,
      text,
      timeRange,
      Number(active),
    ]),
  ];
  const sheets: [SheetKind, Cells][] = [
    ['info', info],
    ['components', componentRows],
    ['fluxes', fluxRows],
    ['series', seriesRows],
    ['constraints', constraintRows],
  ];
  if (aliases.length > 0)
    sheets.push([
      'aliases',
      [['Alias', 'Formula'], ...aliases.map((one) => [one.name, one.formula])],
    ]);
  return sheets;
}
