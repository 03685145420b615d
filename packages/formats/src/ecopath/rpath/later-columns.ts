import { InputError, counted } from '@foodweb/core';
import type { Account } from '../../account.ts';
import { NameMatcher } from '../../table/names.ts';
import type { Table } from '../../table/table.ts';
import { convertAmounts } from '../../table/units.ts';

/** The columns of Rpath's model that are named after pools and fleets, in the order of those. */
export interface LaterColumns {
  readonly fates: readonly number[];
  readonly landings: readonly number[];
  readonly discards: readonly number[];
}

interface Names {
  readonly pools: readonly string[];
  readonly fleets: readonly string[];
}

/** What a header may add to the name of a pool or a fleet, as in "DetritusFate", "F_Trawl" and "Trawl.disc". */
const FATE_MARK = /[\s._-]?fate$|^fate[\s._-]/i;
const LANDING_MARK = /[\s._-]land(?:ings?)?$|^(?:f|l|land(?:ings?)?)[\s._-]/i;
const DISCARD_MARK = /[\s._-]disc(?:ards?)?$|^(?:d|disc(?:ards?)?)[\s._-]/i;

/** Headers decide where they name every pool, or every fleet. Rpath does not ask that, and position decides the rest. */
export function laterColumns(
  model: Table,
  taken: readonly number[],
  names: Names,
  biomassUnit: string | undefined,
  account: Account,
): LaterColumns {
  const { pools, fleets } = names;
  const free = model.valueColumns(...taken);
  const poolOf = ownerOf(model, pools, (title) => [title, title.replace(FATE_MARK, '')]);
  const landerOf = ownerOf(model, fleets, (title) => [title, title.replace(LANDING_MARK, '')]);
  const discarderOf = ownerOf(model, fleets, (title) =>
    DISCARD_MARK.test(title) ? [title.replace(DISCARD_MARK, '')] : [],
  );
  const kinds = [
    { owners: pools, owner: poolOf },
    { owners: fleets, owner: landerOf },
    { owners: fleets, owner: discarderOf },
  ];
  const named = kinds.map(({ owners, owner }) => {
    const columns = owners.map((name) => free.filter((column) => owner(column) === name));
    return columns.every(({ length }) => length === 1) ? columns.flat() : undefined;
  });

  const wanted = kinds.reduce((sum, { owners }, k) => sum + (named[k] ? 0 : owners.length), 0);
  const unnamed = free.filter((column) => !named.some((columns) => columns?.includes(column)));
  const afterTerms = unnamed.filter((column) => column > Math.max(...taken));
  // Where the columns have been moved, their order says nothing, unless only one kind is left to place.
  const isOneKind = kinds.filter(({ owners }, k) => owners.length > 0 && !named[k]).length === 1;
  const rest = [afterTerms, isOneKind ? unnamed : []].find(({ length }) => length === wanted);
  if (rest === undefined && wanted > 0)
    throw new InputError(
      `${model.name} needs, after DetInput, ${counted(pools.length + 2 * fleets.length, 'column')}: a fate for each detritus group, then landings and then discards for each fleet. In another order, name them after the groups and fleets, as in "Trawl" and "Trawl.disc".`,
    );
  const [fates, landings, discards] = kinds.map(({ owners, owner }, k) => {
    const columns = named[k] ?? rest?.splice(0, owners.length) ?? [];
    columns.forEach((column, position) => {
      if ((owner(column) ?? owners[position]) !== owners[position])
        model.complain(model.headerRow, column, `the model's order has ${owners[position]} here.`);
    });
    return columns;
  });
  pools.forEach((pool, k) => account.readColumn(model, fates[k], `the share that goes to ${pool}`));
  for (const column of [...landings, ...discards]) convertAmounts(model, column, biomassUnit);
  fleets.forEach((fleet, k) => {
    account.readColumn(model, landings[k], `the landings of ${fleet}`);
    account.readColumn(model, discards[k], `the discards of ${fleet}`);
  });
  return { fates, landings, discards };
}

/** Finds the name that a part of a column's header means. */
function ownerOf(
  model: Table,
  names: readonly string[],
  parts: (title: string) => string[],
): (column: number) => string | undefined {
  const matcher = new NameMatcher(names);
  const owners = model.titles.map((title) =>
    parts(title)
      .map((part) => matcher.findHeader(part))
      .find(Boolean),
  );
  return (column) => owners[column];
}
