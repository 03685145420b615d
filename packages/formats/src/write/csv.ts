import { type FoodWeb, type TraitValue, type Traits, dietLinks } from '@foodweb/core';
import { type Cell, csvText } from '@foodweb/core/internal/csv';
import { keyOf } from '../table/headers.ts';
import { PREY_LIST_KEYS, SPECIES_KEYS } from '../table/vocabulary.ts';
import { literal, writeText, writeTextValue } from '../web/literal.ts';
import { ORDER_KEY, TABLE_FORMAT, TITLE_KEYS } from '../web/species-table.ts';
import { LINK_PREFIX, traitNamed } from '../web/trait-columns.ts';
import { traitNames, traitValue } from './traits.ts';

/** Headers that would be taken for something other than a trait, or would mark another format. */
const RESERVED = new Set([
  SPECIES_KEYS[0],
  ...PREY_LIST_KEYS,
  ...TITLE_KEYS,
  ORDER_KEY,
  'groupname',
  'ee',
]);

type Column = readonly [header: string, cell: (species: number) => Cell];

/** One rectangular table with a row per species, which reads back as the same web. */
export function webCsv(web: FoodWeb): string {
  const diets = dietLinks(web);
  const listed =
    (item: (link: number) => Cell) =>
    (s: number): Cell => {
      const items = diets[s].map(item);
      if (items.every((value) => value === undefined)) return undefined;
      return items.length === 1 ? items[0] : items.join('|');
    };
  const once = (header: string, value: Cell): Column[] =>
    value === undefined ? [] : [[header, (s) => (s === 0 ? value : undefined)]];
  const cellOf = (traits: Traits, trait: string): Cell => valueCell(traitValue(traits, trait));
  const isInOrder = diets.flat().every((link, k) => link === k);
  const columns: Column[] = [
    ['name', (s) => writeText(web.species[s].name)],
    ...traitNames(web.species).map((trait): Column => [
      headerOf(trait),
      (s) => cellOf(web.species[s].traits, trait),
    ]),
    ['prey', listed((link) => writeText(web.species[web.links[link].prey].name))],
    ...traitNames(web.links).map((trait): Column => [
      `link.${headerOf(trait)}`,
      listed((link) => cellOf(web.links[link].traits, trait)),
    ]),
    ...(isInOrder ? [] : [['web.linkOrder', listed((link) => link + 1)] as const]),
    ...once('web.format', TABLE_FORMAT),
    ...once('web.name', web.name === undefined ? undefined : writeText(web.name)),
    ...once('web.source', web.source === undefined ? undefined : writeText(web.source)),
    ...once('web.assumptions', web.assumptions.map(writeText).join('|') || undefined),
    ...once(
      'web.biomassUnit',
      web.biomassUnit === undefined ? undefined : writeText(web.biomassUnit),
    ),
    ...once('web.firstYear', web.firstYear),
  ];
  return csvText([
    columns.map(([header]) => header),
    ...web.species.map((_, s) => columns.map(([, cell]) => cell(s))),
  ]);
}

function headerOf(trait: string): string {
  const misleads =
    RESERVED.has(keyOf(trait)) || LINK_PREFIX.test(trait) || traitNamed(trait) !== trait;
  return misleads ? literal(trait) : writeText(trait);
}

function valueCell(value: TraitValue | undefined): Cell {
  return typeof value === 'string' ? writeTextValue(value) : value;
}
