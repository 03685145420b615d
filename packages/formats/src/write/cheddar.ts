import { type FoodWeb, InputError, listOf, traitOf } from '@foodweb/core';
import { type Cell, csvText } from '@foodweb/core/internal/csv';
import { keyOf } from '../table/headers.ts';
import { writeText } from '../web/literal.ts';
import { cheddarRenaming, withRenaming } from './cheddar-names.ts';
import { traitNames, traitValue } from './traits.ts';

export const CHEDDAR_FILES = ['nodes.csv', 'trophic.links.csv', 'properties.csv'] as const;

/** The text of each file of a cheddar community. N is biomass / M. Names that cheddar would refuse are changed, and a property lists them. */
export function cheddarFiles(web: FoodWeb): Map<string, string> {
  const renaming = cheddarRenaming(web);
  const isRenamed = Object.values(renaming).some(({ length }) => length > 0);
  return isRenamed ? filesOf(withRenaming(web, renaming), JSON.stringify(renaming)) : filesOf(web);
}

function filesOf(web: FoodWeb, renaming?: string): Map<string, string> {
  const [nodes, links, properties] = CHEDDAR_FILES;
  const masses = web.species.map((species) => traitOf(species, 'bodyMass'));
  const densities = web.species.map((species, s): Cell => {
    const [biomass, mass] = [traitOf(species, 'biomass'), masses[s]];
    // cheddar refuses an N of 0.
    return biomass && mass ? biomass / mass : traitValue(species.traits, 'N');
  });
  const given = (column: readonly Cell[]): boolean =>
    column.slice(1).some((cell) => cell !== undefined);
  const [massColumn, densityColumn] = [
    ['M', ...masses],
    ['N', ...densities],
  ];
  const speciesTraits = traitNames(web.species).filter(
    (trait) => trait !== 'bodyMass' && trait !== 'N',
  );
  const linkTraits = traitNames(web.links);
  const clashes = [
    ...speciesTraits.filter((trait) => ['node', 'm', 'n', 'prey'].includes(keyOf(trait))),
    ...linkTraits.filter((trait) => ['resource', 'consumer'].includes(keyOf(trait))),
  ];
  if (clashes.length > 0)
    throw new InputError(
      `A cheddar community cannot have a trait named ${listOf(clashes)}. Rename it, or write JSON or CSV.`,
    );

  const nameOf = (s: number): string => web.species[s].name;
  const files = new Map<string, string>();
  files.set(
    nodes,
    fromColumns([
      ['node', ...web.species.map(({ name }) => name)],
      ...[massColumn, densityColumn].filter(given),
      ...speciesTraits.map((trait) => [
        trait,
        ...web.species.map(({ traits }) => traitValue(traits, trait)),
      ]),
    ]),
  );
  if (web.links.length > 0)
    files.set(
      links,
      fromColumns([
        ['resource', ...web.links.map(({ prey }) => nameOf(prey))],
        ['consumer', ...web.links.map(({ predator }) => nameOf(predator))],
        ...linkTraits.map((trait) => [
          trait,
          ...web.links.map(({ traits }) => traitValue(traits, trait)),
        ]),
      ]),
    );
  files.set(
    properties,
    fromColumns(
      [
        ['title', web.name || 'Food web'],
        ['M.units', given(massColumn) ? 'kg' : undefined],
        ['N.units', given(densityColumn) ? densityUnit(web.biomassUnit) : undefined],
        ['source', web.source],
        ['foodweb.assumptions', web.assumptions.map(writeText).join('|') || undefined],
        ['foodweb.biomassUnit', given(densityColumn) ? undefined : web.biomassUnit],
        ['foodweb.firstYear', web.firstYear],
        ['foodweb.renamed', renaming],
      ].filter(given),
    ),
  );
  return files;
}

/** M is in kg, so a biomass in "kg m^-3" gives an N in "m^-3". */
function densityUnit(biomassUnit = 'biomass'): string {
  return /^kg \S/.test(biomassUnit) ? biomassUnit.slice('kg '.length) : `${biomassUnit} / kg`;
}

function fromColumns(columns: readonly (readonly Cell[])[]): string {
  return csvText(columns[0].map((_, row) => columns.map((column) => column[row])));
}
