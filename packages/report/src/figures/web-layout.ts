import { type FoodWeb, dietLinks } from '@foodweb/core';

/** The distance across that a species needs, in pixels: for its number, and for its name. */
const ROOM = { least: 25, most: 94 };
const ROUNDS = 30;
const USUAL_WIDTH = 720;
const MOST_NAMED = 24;
const MOST_NAMED_IN_ROW = 7;
const ROW_PIXELS = 44;

export interface WebLayout {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  readonly largestRadius: number;
  readonly widestLink: number;
  /** By species: its place across, from 0 to 1, and its trophic level. */
  readonly places: readonly number[];
  readonly levels: readonly number[];
  readonly topLevel: number;
  /** A crowded web shows numbers instead. */
  readonly showsNames: boolean;
}

export function webLayout(
  web: FoodWeb,
  levels: readonly number[],
  width: number = USUAL_WIDTH,
): WebLayout {
  const isSmall = web.species.length <= MOST_NAMED;
  const height = isSmall ? Math.min(480, 180 + 80 * Math.max(...levels)) : 560;
  const topLevel = Math.max(2, ...levels);
  const levelsInRow = (ROW_PIXELS * (topLevel - 1)) / (height - 100);
  const { places, fullest } = horizontalPlaces(web, levels, levelsInRow, width);
  const showsNames = isSmall && fullest <= MOST_NAMED_IN_ROW;
  return {
    width,
    height,
    largestRadius: Math.max(4, Math.min(showsNames ? 17 : 12, width / fullest / 2.4)),
    widestLink: web.links.length > 100 ? 2.2 : 5,
    places,
    levels,
    topLevel,
    showsNames,
  };
}

/** Species at about one level share a row, in the order of their prey, so that links cross less. */
function horizontalPlaces(
  web: FoodWeb,
  levels: readonly number[],
  gap: number,
  width: number,
): { places: number[]; fullest: number } {
  const diets = dietLinks(web);
  const places = levels.map(() => 0.5);
  const rows: number[][] = [];
  for (const s of [...levels.keys()].toSorted((a, b) => levels[a] - levels[b])) {
    const row = rows.at(-1);
    if (row !== undefined && levels[s] - levels[row[0]] < gap) row.push(s);
    else rows.push([s]);
  }
  const meanPreyPlace = (s: number): number =>
    diets[s].reduce((sum, link) => sum + places[web.links[link].prey], 0) / (diets[s].length || 1);
  rows.forEach((row, k) => {
    // The golden ratio staggers the rows, so that no link passes through a species between its ends.
    const shift = 0.15 + 0.7 * ((0.5 + 0.618 * k) % 1);
    const ordered = row.toSorted((a, b) => meanPreyPlace(a) - meanPreyPlace(b));
    for (const [rank, s] of ordered.entries()) places[s] = (rank + shift) / row.length;
  });
  const fullest = Math.max(...rows.map(({ length }) => length));
  const room = Math.max(ROOM.least / width, Math.min(ROOM.most / width, 0.85 / fullest));
  if (fullest * room < 1) pushApart(places, levels, 0.75 * gap, room);
  return { places, fullest };
}

/** The top of one row can still meet the bottom of the next. */
function pushApart(places: number[], levels: readonly number[], gap: number, room: number): void {
  const pairs = levels.flatMap((level, a) =>
    levels.slice(0, a).flatMap((other, b) => (Math.abs(level - other) < gap ? [[a, b]] : [])),
  );
  for (let round = 0; round < ROUNDS; round++) {
    for (const pair of pairs) {
      const [left, right] = pair.toSorted((a, b) => places[a] - places[b]);
      const push = Math.max(0, room - (places[right] - places[left])) / 2;
      places[left] = Math.max(0, places[left] - push);
      places[right] = Math.min(1, places[right] + push);
    }
  }
}
