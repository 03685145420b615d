import { type CanComponent, type CanFlux, type FoodWeb, listOf } from '@foodweb/core';
import { CAN_PARAMETERS, canNetworkProblems } from '@foodweb/core/internal/can';
import { refuseProblems } from '@foodweb/core/internal/validation';
import { createLocatedWeb } from '@foodweb/core/internal/web';
import type { Account } from '../account.ts';
import type { SheetsReader } from '../reader.ts';
import type { ReadOptions } from '../source.ts';
import type { Sheet } from '../table/sheet.ts';
import { readComponents, readFluxes } from './network.ts';
import { readTitles } from './read-model.ts';
import { CanTables, findSheet } from './sheets.ts';

/** An RCaN workbook as a web: its trophic fluxes, and the components that are inside or take part in one. */
export const rcanReader: SheetsReader = {
  format: 'an RCaN workbook',
  extensions: [],
  isOwn: (sheets) => findSheet(sheets, 'components') !== undefined,
  read,
};

function read(sheets: readonly Sheet[], account: Account, options: ReadOptions): FoodWeb {
  const tables = new CanTables(sheets, options);
  const components = readComponents(tables, account) ?? [];
  const fluxes = readFluxes(tables, account)?.fluxes ?? [];
  const isWhole = components.length > 0;
  refuseProblems([
    ...tables.problems(),
    ...(isWhole ? canNetworkProblems({ components, fluxes }) : []),
  ]);
  const titles = readTitles(sheets, account);
  for (const { name } of sheets) account.passOver(name, 'not part of the web');

  const links = linksOf(fluxes, account, findSheet(sheets, 'fluxes')?.name ?? '');
  const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
  const species = components.filter(({ name, inside }) => inside || linked.has(name));
  const labels = new Map(species.map(({ name, label = name }) => [name, label]));
  const outside = species.filter(({ inside }) => !inside).map(({ name }) => name);
  const lacks =
    outside.length > 0 ? ` Outside components have only a digestibility: ${listOf(outside)}.` : '';
  options.warn?.(
    `As a web, an RCaN workbook has no biomass, import or harvest, and its series and constraints are not used.${lacks}`,
  );
  return createLocatedWeb(
    {
      ...titles,
      species: species.map((one) => ({ name: labels.get(one.name), ...traitsOf(one) })),
      links: links.map(({ from, to }) => ({ prey: labels.get(from), predator: labels.get(to) })),
    },
    (list, index) => (list === 'links' ? links : species)[index].place ?? '',
  );
}

function linksOf(fluxes: readonly CanFlux[], account: Account, source: string): CanFlux[] {
  const links = new Map<string, CanFlux>();
  for (const flux of fluxes) {
    const place = { source, part: { kind: 'row', label: flux.name } } as const;
    const ends = JSON.stringify([flux.from, flux.to]);
    if (!flux.trophic) account.leaveOut(place, 'only a trophic flux is a link');
    else if (links.has(ends)) account.leaveOut(place, 'an earlier flux makes the same link');
    else links.set(ends, flux);
  }
  return [...links.values()];
}

/** Outside the model, only digestibility counts, and the other cells often hold a 0 that means nothing. */
function traitsOf({ inside, parameters }: CanComponent): Record<string, number | undefined> {
  const counting = CAN_PARAMETERS.filter(({ name }) => inside || name === 'Digestibility');
  return Object.fromEntries(counting.map(({ name, trait }) => [trait, parameters[name]]));
}
