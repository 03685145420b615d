/**
 * Ward's clustering: joins the pair that adds least to the variance within clusters, until `count`
 * are left. `distances` are squared, and are overwritten by the Lance–Williams update.
 */
export function wardClusters(distances: readonly Float64Array[], count: number): number[][] {
  const members = distances.map((_, k) => [k]);
  const alive = [...distances.keys()];
  while (alive.length > count) {
    const [a, b] = closestPair(distances, alive);
    alive.splice(alive.indexOf(b), 1);
    const [sizeA, sizeB, between] = [members[a].length, members[b].length, distances[a][b]];
    for (const k of alive) {
      if (k === a) continue;
      const size = members[k].length;
      distances[a][k] = distances[k][a] =
        ((sizeA + size) * distances[a][k] + (sizeB + size) * distances[b][k] - size * between) /
        (sizeA + sizeB + size);
    }
    members[a].push(...members[b]);
  }
  return alive.map((k) => members[k]);
}

function closestPair(
  distances: readonly Float64Array[],
  alive: readonly number[],
): [number, number] {
  let pair: [number, number] = [alive[0], alive[1]];
  let least = Infinity;
  for (let i = 0; i < alive.length; i++) {
    const row = distances[alive[i]];
    for (let j = i + 1; j < alive.length; j++) {
      if (row[alive[j]] < least) [least, pair] = [row[alive[j]], [alive[i], alive[j]]];
    }
  }
  return pair;
}
