import { type FoodWeb, isInputError } from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import { createLocatedWeb } from '@foodweb/core/internal/web';
import { NameMatcher } from '../table/names.ts';
import type { Table } from '../table/table.ts';
import type { LinkEntry, SpeciesEntry, Titles } from './entry.ts';

/** Beyond this the tables do not belong together, and seeking each nearest name would be slow. */
const MOST_UNKNOWN_NAMES = 200;

/** Validates the web, and reports its problems together with those of the tables' cells. */
export function assemble(
  titles: Titles,
  species: readonly SpeciesEntry[],
  links: readonly LinkEntry[],
  tables: readonly Table[],
): FoodWeb {
  const problems = [...new Set(tables.flatMap((table) => table.problems))];
  const matcher = new NameMatcher(species.map(({ name }) => name));
  const unknown: string[] = [];
  const resolve = (link: LinkEntry, end: 'prey' | 'predator'): string => {
    const name = matcher.find(link[end]);
    if (name === undefined) unknown.push(`${link.locate(end)}: ${matcher.problem(link[end])}`);
    return name ?? link[end];
  };
  const data = {
    ...titles,
    species: species.map(({ name, traits }) => ({ ...traits, name })),
    links: links.map((link) => ({
      ...link.traits,
      prey: resolve(link, 'prey'),
      predator: resolve(link, 'predator'),
    })),
  };
  if (unknown.length > MOST_UNKNOWN_NAMES) refuseProblems([...problems, ...unknown]);
  let web: FoodWeb;
  try {
    web = createLocatedWeb(data, (list, index, field) =>
      (list === 'links' ? links : species)[index].locate(field),
    );
  } catch (error) {
    if (isInputError(error)) refuseProblems([...problems, ...error.details]);
    throw error;
  }
  refuseProblems(problems);
  return web;
}
