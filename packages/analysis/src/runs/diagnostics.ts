import {
  type FoodWeb,
  type Schedule,
  type SimulationEvent,
  type Trajectory,
  speciesTrait,
} from '@foodweb/core';
import { median } from '../statistics.ts';
import { type ForcedCatch, forcedCatchesOf, withRun } from './catches.ts';

/** What diagnostics keep of one run. */
export interface RunDigest {
  readonly years: number;
  readonly extinctions: readonly SimulationEvent[];
  /** The species that had biomass again after an extinction. */
  readonly returned: readonly string[];
  /** Counts and shares, by "constraint of species". */
  readonly deadEnds: readonly (readonly [string, number])[];
  /** Undefined if the model knows no constraints, and so no refuge. */
  readonly bindings?: readonly (readonly [string, number])[];
  readonly start: Float64Array;
  /** Each species' median over the second half of the run. */
  readonly late: Float64Array;
  readonly catches?: readonly ForcedCatch[];
}

export interface Diagnostics {
  readonly runs: number;
  readonly deadEnds: number;
  readonly deadEndsPer1000Years: number;
  readonly deadEndCauses: readonly { readonly cause: string; readonly count: number }[];
  /** The share of steps that ended within 5% of the constraint. */
  readonly bindings: readonly { readonly constraint: string; readonly share: number }[];
  /** The share of runs in which the species ended up there. */
  readonly drift: readonly {
    readonly species: string;
    readonly to: Drift;
    readonly share: number;
  }[];
  readonly extinctions: readonly {
    readonly species: string;
    readonly runs: number;
    /** Of those runs, the ones in which it came back. */
    readonly returns: number;
    readonly medianTime: number;
  }[];
  /** Only where a catch is forced. */
  readonly catches?: readonly ForcedCatch[];
}

type Drift = 'refuge' | 'low' | 'high';

const NEAR_REFUGE = 2;
const FAR = 10;

export function digestRun(
  web: FoodWeb,
  trajectory: Trajectory,
  schedule: Schedule | undefined,
): RunDigest {
  const { time, biomass, events, bindings } = trajectory;
  const count = web.species.length;
  const firstRow = Math.ceil((time.length - 1) / 2);
  const values = new Float64Array(time.length - firstRow);
  const deadEnds = new Map<string, number>();
  for (const { kind, constraint, species } of events) {
    if (kind === 'dead-end') add(deadEnds, `${constraint} of ${species}`, 1);
  }
  const extinctions = events.filter(({ kind }) => kind === 'extinction');
  const returned = web.species.filter(({ name }, s) => {
    const lost = extinctions.find(({ species }) => species === name);
    return (
      lost !== undefined && time.some((at, row) => at > lost.time && biomass[row * count + s] > 0)
    );
  });
  return {
    years: time[time.length - 1],
    extinctions,
    returned: returned.map(({ name }) => name),
    deadEnds: [...deadEnds],
    bindings: bindings?.map(({ constraint, species, share }) => [
      `${constraint} of ${species}`,
      share,
    ]),
    start: biomass.slice(0, count),
    late: Float64Array.from(web.species, (_, s) => {
      for (let k = 0; k < values.length; k++) values[k] = biomass[(firstRow + k) * count + s];
      return median(values);
    }),
    catches: forcedCatchesOf(web, trajectory, schedule),
  };
}

function add<Key>(totals: Map<Key, number>, key: Key, amount: number): void {
  totals.set(key, (totals.get(key) ?? 0) + amount);
}

/** Gathers the digests of one model's runs. */
export class Diagnosis {
  private readonly web: FoodWeb;
  private readonly refuge: Float64Array;
  private runs: number = 0;
  private years: number = 0;
  private catches?: readonly ForcedCatch[];
  private readonly deadEnds: Map<string, number> = new Map();
  private readonly bindings: Map<string, number> = new Map();
  private readonly returns: Map<string, number> = new Map();
  private readonly drift: Map<Drift, number>[];
  private readonly extinctionTimes: number[][];

  constructor(web: FoodWeb) {
    this.web = web;
    this.refuge = speciesTrait(web, 'refuge');
    this.drift = web.species.map(() => new Map());
    this.extinctionTimes = web.species.map(() => []);
  }

  add({ years, extinctions, returned, deadEnds, bindings, start, late, catches }: RunDigest): this {
    if (catches !== undefined) this.catches = withRun(this.catches, this.runs, catches);
    this.runs++;
    this.years += years;
    for (const [cause, count] of deadEnds) add(this.deadEnds, cause, count);
    for (const [constraint, share] of bindings ?? []) add(this.bindings, constraint, share);
    for (const name of returned) add(this.returns, name, 1);
    this.web.species.forEach(({ name }, s) => {
      const lost = extinctions.find(({ species }) => species === name);
      if (lost !== undefined) this.extinctionTimes[s].push(lost.time);
      const atRefuge =
        bindings !== undefined &&
        late[s] >= this.refuge[s] &&
        late[s] <= NEAR_REFUGE * this.refuge[s] &&
        late[s] < start[s] / NEAR_REFUGE;
      if (late[s] === 0) return;
      if (atRefuge) add(this.drift[s], 'refuge', 1);
      else if (late[s] < start[s] / FAR) add(this.drift[s], 'low', 1);
      else if (late[s] > start[s] * FAR) add(this.drift[s], 'high', 1);
    });
    return this;
  }

  result(): Diagnostics {
    const { web, runs } = this;
    const largestFirst = (totals: Map<string, number>): [string, number][] =>
      [...totals].toSorted((a, b) => b[1] - a[1]);
    const deadEnds = [...this.deadEnds.values()].reduce((sum, count) => sum + count, 0);
    return {
      runs,
      catches: this.catches,
      deadEnds,
      deadEndsPer1000Years: (1000 * deadEnds) / this.years,
      deadEndCauses: largestFirst(this.deadEnds).map(([cause, count]) => ({ cause, count })),
      bindings: largestFirst(this.bindings).map(([constraint, sum]) => ({
        constraint,
        share: sum / runs,
      })),
      drift: web.species.flatMap(({ name }, s) =>
        [...this.drift[s]].map(([to, count]) => ({ species: name, to, share: count / runs })),
      ),
      extinctions: web.species.flatMap(({ name }, s) => {
        const times = this.extinctionTimes[s];
        return times.length === 0
          ? []
          : [
              {
                species: name,
                runs: times.length,
                returns: this.returns.get(name) ?? 0,
                medianTime: median(times),
              },
            ];
      }),
    };
  }
}
