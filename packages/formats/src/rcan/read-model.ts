import { type CanModel, InputError } from '@foodweb/core';
import { canNetworkProblems } from '@foodweb/core/internal/can';
import { refuseProblems } from '@foodweb/core/internal/validation';
import { type Account, withAccount } from '../account.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { openFile, sheetsOf } from '../table/open.ts';
import { SERIES_SHEET, type Sheet } from '../table/sheet.ts';
import { CONSTRAINT_COLUMNS, constraintsOf, readAliases } from './constraints.ts';
import { readComponents, readFluxes } from './network.ts';
import { readSeries } from './series.ts';
import { CanTables, findSheet } from './sheets.ts';

export interface CanReadOptions extends ReadOptions {
  /** Finds further mistakes, to list with those in the cells: `canModelProblems` of `foodweb/can`. */
  readonly check?: (model: CanModel) => readonly string[];
}

export const INFO_LABELS = { name: 'Model Name', biomassUnit: 'Biomass units' } as const;

/** Reads an RCaN workbook. An error lists all its mistakes at once. */
export function readCanModel(file: SourceFile, options: CanReadOptions = {}): CanModel {
  const opened = openFile(file, options);
  if (opened.text !== undefined) throw new InputError(`${file.name} is not an .xlsx workbook.`);
  const tables = new CanTables(sheetsOf(opened, SERIES_SHEET, options), options);
  return withAccount(options, (account) => {
    const components = readComponents(tables, account);
    const network = readFluxes(tables, account);
    const data = readSeries(tables, account);
    const constraintTable = tables.open('constraints', CONSTRAINT_COLUMNS);
    const constraints =
      constraintTable === undefined ? [] : constraintsOf(constraintTable, account);
    const aliases = readAliases(tables, account);
    const titles = readTitles(tables.sheets, account);
    const dynamics = findSheet(tables.sheets, 'dynamics');
    const problems = tables.problems();
    if (dynamics !== undefined)
      problems.unshift(
        `${dynamics.name}: equations in R cannot be read. Without this sheet, the model has RCaN's usual dynamics.`,
      );
    for (const { name } of tables.sheets) account.passOver(name, 'notes');

    const model = components &&
      network &&
      data && { ...titles, components, ...network, ...data, constraints, aliases };
    if (model !== undefined) problems.push(...(options.check ?? canNetworkProblems)(model));
    refuseProblems(problems);
    if (model === undefined) throw new Error('A missing sheet was not reported.');
    return model;
  });
}

/** The name and the unit, where the INFO sheet has RCaN's usual rows for them. */
export function readTitles(
  sheets: readonly Sheet[],
  account: Account,
): Pick<CanModel, 'name' | 'biomassUnit'> {
  const info = findSheet(sheets, 'info');
  const valueOf = (label: string): string =>
    info?.rows.find(({ cells }) => cells[0].toLowerCase() === label.toLowerCase())?.cells[1] ?? '';
  const name = valueOf(INFO_LABELS.name);
  const biomassUnit = valueOf(INFO_LABELS.biomassUnit);
  if (info !== undefined && name + biomassUnit !== '')
    account.read(info.name, 'the name and the unit');
  return { ...(name !== '' && { name }), ...(biomassUnit !== '' && { biomassUnit }) };
}
