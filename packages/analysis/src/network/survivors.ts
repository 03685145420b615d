import { type FoodWeb, type Trajectory, randomStream, rowOf, speciesNames } from '@foodweb/core';
import { DEFAULT_SEED, type Progress, shuffled } from '@foodweb/core/internal/simulation';
import { keepSpecies } from '@foodweb/core/internal/web';
import {
  type Departure,
  GlobalTest,
  departure,
  refuseTooFewRuns,
} from '../null-test/global-test.ts';
import { mean, orNull } from '../statistics.ts';
import { INDEX_NAMES, type NetworkIndices, networkIndices } from './indices.ts';
import { MOTIF_NAMES } from './motifs.ts';
import { trophicPositions } from './trophic-position.ts';

export interface Structure extends NetworkIndices {
  readonly species: readonly string[];
  readonly trophicPosition: readonly number[];
}

/** Is the surviving web unusual among webs that lost as many species at random? */
export interface ExtinctionTest {
  readonly lost: number;
  readonly runs: number;
  readonly p: number;
  readonly indices: readonly {
    readonly name: string;
    readonly value: number | null;
    readonly mean: number | null;
    readonly lower: number | null;
    readonly upper: number | null;
    readonly departure: Departure | null;
  }[];
}

/** Hundreds of webs are searched for modules, all with the same small effort. */
const TEST_EFFORT = 1000;

export function structureOf(web: FoodWeb): Structure {
  return {
    ...networkIndices(web),
    species: speciesNames(web),
    trophicPosition: web.species.length > 0 ? trophicPositions(web) : [],
  };
}

/** The structure of the living web at the start, and at each time when its species change. */
export function structureThroughTime(
  web: FoodWeb,
  { time, biomass }: Trajectory,
  progress?: Progress,
): (Structure & { time: number })[] {
  let last = '';
  return [...time].flatMap((at, row) => {
    const alive = [...rowOf(biomass, web.species.length, row)].map((amount) => amount > 0);
    progress?.(row / time.length);
    if (alive.join() === last) return [];
    last = alive.join();
    return [{ time: at, ...structureOf(keepSpecies(web, alive)) }];
  });
}

/** The null that Borrelli proposes. It is undefined if no species, or every one, was lost. */
export function randomExtinctionTest(
  web: FoodWeb,
  alive: readonly boolean[],
  { runs = 499, seed = DEFAULT_SEED }: { runs?: number; seed?: number } = {},
  progress?: Progress,
): ExtinctionTest | undefined {
  refuseTooFewRuns(runs);
  if (!alive.includes(true) || !alive.includes(false)) return undefined;
  // The number of species is the same in all, and links per species and connectance follow from L.
  const names = INDEX_NAMES.filter(
    (name) => name !== 'N' && name !== 'linkDensity' && name !== 'connectance',
  );
  const vectorOf = (kept: readonly boolean[]): Float64Array => {
    const indices = networkIndices(keepSpecies(web, kept), TEST_EFFORT);
    return Float64Array.from([
      ...names.map((name) => indices[name] ?? NaN),
      ...MOTIF_NAMES.map((name) => indices.motifs[name]),
    ]);
  };
  const ensemble = Array.from({ length: runs }, (_, run) => {
    progress?.(run / runs);
    return vectorOf(shuffled(alive, randomStream(seed, 'extinction', run)));
  });
  const [test, actual] = [new GlobalTest(ensemble), vectorOf(alive)];
  return {
    lost: alive.filter((lives) => !lives).length,
    runs,
    p: test.p(actual),
    indices: test.envelope().map((limits, k) => ({
      name: [...names, ...MOTIF_NAMES][k],
      value: orNull(actual[k]),
      mean: orNull(mean(ensemble.map((vector) => vector[k]))),
      lower: orNull(limits.lower),
      upper: orNull(limits.upper),
      departure: departure(actual[k], limits) ?? null,
    })),
  };
}
