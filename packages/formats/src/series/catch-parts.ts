// A catch may be given whole, by fleet, or as landings and discards. Each tonne must count once.
import { columnText } from '@foodweb/core/internal/validation';
import type { Account } from '../account.ts';
import type { Table } from '../table/table.ts';
import { SUM_LABEL } from '../table/vocabulary.ts';
import type { Point } from './points.ts';
import type { Series } from './series.ts';

const ALL_FLEETS =
  /^(?:all|total|sum)(?:\s(?:fleets?|gears?|fisheries|countries|sectors|metiers))?$/i;
const PART_ENDING = /\s?(?:landings|discards)$/;

function isWhole(fleet: string): boolean {
  return fleet === '' || ALL_FLEETS.test(fleet) || SUM_LABEL.test(fleet);
}

/** The fleet, which is blank for all of them, and whether it is the landings, the discards or (blank) both. */
function splitPart(part: string): [fleet: string, kind: string] {
  const fleet = part.replace(PART_ENDING, '');
  return [isWhole(fleet) ? '' : fleet, part.slice(fleet.length).trim()];
}

function keyOf(species: string, fleet: string, kind: string): string {
  return JSON.stringify([species, fleet, kind]);
}

/** EwE's catches that are only fitted to give way to its forced ones. Two other accounts of one catch are refused. */
export function withoutRivals(table: Table, series: readonly Series[], account: Account): Series[] {
  const forced = new Set(series.filter((one) => !one.isReference).map(({ species }) => species));
  const firsts = new Map<string, Series>();
  return series.filter((one) => {
    if (one.isReference && forced.has(one.species)) {
      account.leaveOut(one.place, 'another series gives the whole catch');
      return false;
    }
    const key = keyOf(one.species, ...splitPart(one.part));
    const first = firsts.get(key) ?? one;
    firsts.set(key, first);
    if (first.name !== one.name || first.part !== one.part)
      table.complain(
        ...one.head,
        `both "${first.name}" and "${one.name}" give the catch of ${one.species}. Add them up, name them in a column "fleet", or use ${columnText(one.name, 'ignore')}.`,
      );
    return true;
  });
}

/** The parts of a catch count only in the years for which their total is not given. */
export function withoutParts(
  points: ReadonlyMap<Series, Point[]>,
  account: Account,
): Map<Series, Point[]> {
  const years = new Map<string, Set<number>>();
  for (const [{ species, part }, own] of points) {
    const key = keyOf(species, ...splitPart(part));
    const given = years.get(key) ?? new Set<number>();
    for (const { moment } of own) given.add(moment.year);
    years.set(key, given);
  }
  const kept = new Map<Series, Point[]>();
  for (const [one, own] of points) {
    const [fleet, kind] = splitPart(one.part);
    const totals = [
      keyOf(one.species, '', ''),
      keyOf(one.species, fleet, ''),
      keyOf(one.species, '', kind),
    ]
      .filter((key) => key !== keyOf(one.species, fleet, kind))
      .flatMap((key) => years.get(key) ?? []);
    const rest = own.filter(({ moment }) => !totals.some((given) => given.has(moment.year)));
    if (rest.length === 0 && totals.length > 0)
      account.leaveOut(one.place, 'another series gives the whole catch');
    else kept.set(one, rest);
  }
  return kept;
}
