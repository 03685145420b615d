import { type FoodWeb, dietLinks } from '@foodweb/core';

/** The distance across that a species needs, as a share of the width: for its number, and for its name. */
const ROOM = { least: 0.035, most: 0.13 };
const ROUNDS = 30;

/** Species at about one level share a row, in the order of their prey, so that links cross less. */
export function horizontalPlaces(
  web: FoodWeb,
  levels: readonly number[],
  gap: number,
): { places: number[]; fullest: number } {
  const diets = dietLinks(web);
  const places = levels.map(() => 0.5);
  const rows: number[][] = [];
  for (const s of [...levels.keys()].toSorted((a, b) => levels[a] - levels[b])) {
    const row = rows.at(-1);
    if (row !== undefined && levels[s] - levels[row[0]] < gap) row.push(s);
    else rows.push([s]);
  }
  const overPrey = (s: number): number =>
    diets[s].reduce((sum, link) => sum + places[web.links[link].prey], 0) / (diets[s].length || 1);
  rows.forEach((row, k) => {
    // The golden ratio staggers the rows, so that no link passes through a species between its ends.
    const shift = 0.15 + 0.7 * ((0.5 + 0.618 * k) % 1);
    row
      .toSorted((a, b) => overPrey(a) - overPrey(b))
      .forEach((s, place) => (places[s] = (place + shift) / row.length));
  });
  const fullest = Math.max(...rows.map(({ length }) => length));
  const room = Math.max(ROOM.least, Math.min(ROOM.most, 0.85 / fullest));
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
