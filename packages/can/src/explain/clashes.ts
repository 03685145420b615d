import { type Location, type RowConflict, locate } from '@foodweb/numerics/sparse';
import { isConstant } from '../language/linear.ts';
import type { CompiledModel } from '../system/compile.ts';
import type { Limit, ModelRow } from '../system/rows.ts';
import type { Unknowns } from '../system/unknowns.ts';
import { localConflict } from './local-conflict.ts';
import { leastWidening, roundedUp, widened } from './widen.ts';

const MOST_CLASHES = 3;
const MOST_WIDENINGS = 4;
/** Each trial solves the whole model, so a large model gets fewer. */
const TERMS_FOR_TRIALS = 3e5;
const LEAST_TRIALS = 5;
const MOST_TRIALS = 100;
/** The most conflicts to follow with one limit. */
const MOST_STEPS = 200;
/** Built-in limits are tried only in a clash of at most this many rows, or if nothing else helps. */
const SMALL_CLASH = 100;

/** Limits that cannot all hold. Without any one of their rows, the others could. */
export interface Clash {
  readonly limits: readonly (Limit & { readonly years: readonly number[] })[];
  /** Each of these ends the clash alone. The best comes first. */
  readonly widenings: readonly Widening[];
}

export interface Widening extends Limit {
  /** The least, to three digits, by which its two sides must be let pass each other, in all its years. */
  readonly amount: number;
  /** Whether the whole model was then found to be possible, given the first widening of each earlier clash. */
  readonly mendsModel: boolean;
}

interface Impasse {
  readonly rows: readonly ModelRow[];
  readonly conflict: RowConflict;
}

interface Trial {
  readonly widening: Widening;
  readonly relativeSize: number;
  /** The next conflict, in which this limit is no help. */
  readonly next?: Impasse;
}

/** The first clash of an impossible model, and those that show once the ones before are mended. */
export function clashesOf({ rows, unknowns }: CompiledModel, conflict: RowConflict): Clash[] {
  const terms = rows.reduce((sum, row) => sum + row.terms.length, 1);
  const trials = Math.max(LEAST_TRIALS, Math.min(MOST_TRIALS, TERMS_FOR_TRIALS / terms));
  const mender = new Mender(unknowns, trials);
  const clashes: Clash[] = [];
  let impasse: Impasse | undefined = { rows, conflict };
  while (impasse !== undefined && clashes.length < MOST_CLASHES) {
    const limits = limitsIn(impasse);
    const tried: Trial[] = mender.tryAll(impasse, [...limits.keys()]);
    clashes.push({
      limits: Array.from(limits, ([limit, years]) => ({ ...limit, years })),
      widenings: tried.map(({ widening }) => widening),
    });
    impasse = tried.at(0)?.next;
  }
  return clashes;
}

function limitsIn({ rows, conflict }: Impasse): Map<Limit, number[]> {
  const limits = new Map<Limit, number[]>();
  for (const { limit, year } of conflict.rows.map(({ row }) => rows[row])) {
    const years = limits.get(limit) ?? [];
    if (year !== undefined && !years.includes(year)) years.push(year);
    limits.set(limit, years);
  }
  return limits;
}

class Mender {
  private readonly unknowns: Unknowns;
  private trialsLeft: number;

  constructor(unknowns: Unknowns, trials: number) {
    this.unknowns = unknowns;
    this.trialsLeft = trials;
  }

  /** Those that mend the model come first, and among equals the user's own and then the slightest. */
  tryAll(impasse: Impasse, limits: readonly Limit[]): Trial[] {
    const candidates = (wanted: readonly Limit[]): { limit: Limit; least: number }[] =>
      wanted
        .flatMap((limit) => {
          const least = leastWidening(impasse.rows, impasse.conflict, limit);
          return least === undefined ? [] : [{ limit, least }];
        })
        .toSorted(
          (a, b) => a.least / sizeOf(impasse, a.limit) - b.least / sizeOf(impasse, b.limit),
        );
    const own = candidates(limits.filter(({ kind }) => kind === 'constraint'));
    const wantsMore =
      own.length === 0 ||
      (own.length < MOST_WIDENINGS && impasse.conflict.rows.length <= SMALL_CLASH);
    const builtIn = wantsMore ? candidates(limits.filter(({ kind }) => kind !== 'constraint')) : [];
    return [...own, ...builtIn]
      .slice(0, MOST_WIDENINGS)
      .map(({ limit, least }) => this.follow(impasse, limit, least))
      .toSorted(
        (a, b) =>
          Number(b.widening.mendsModel) - Number(a.widening.mendsModel) ||
          Number(b.widening.kind === 'constraint') - Number(a.widening.kind === 'constraint') ||
          a.relativeSize - b.relativeSize,
      );
  }

  /** Widens a limit by what each conflict in turn needs, until there is none that it can end. */
  private follow(impasse: Impasse, limit: Limit, least: number): Trial {
    let amount = roundedUp(least);
    const trial = (mendsModel: boolean, next?: Impasse): Trial => ({
      widening: { ...limit, amount, mendsModel },
      relativeSize: amount / sizeOf(impasse, limit),
      next,
    });
    for (let step = 0; step < MOST_STEPS; step++) {
      const rows = widened(impasse.rows, limit, amount);
      const location = this.locate(rows, limit);
      if (location === undefined) break;
      if (location.kind === 'inside' || location.kind === 'unbounded') return trial(true);
      let more = 0;
      if (location.kind === 'empty') {
        const needed = leastWidening(rows, location.conflict, limit);
        if (needed === undefined) return trial(false, { rows, conflict: location.conflict });
        more = needed;
      }
      amount = roundedUp(amount + Math.max(more, 1e-4 * amount));
    }
    return trial(false);
  }

  /** Undefined if that would need a trial, and none is left. */
  private locate(rows: readonly ModelRow[], limit: Limit): Location | undefined {
    const conflict = localConflict(rows, this.unknowns, limit);
    if (conflict !== undefined) return { kind: 'empty', conflict };
    return this.trialsLeft-- > 0 ? locate({ size: this.unknowns.count, rows }) : undefined;
  }
}

/** What a widening is large or small against: the limit's bound, or 1 for a share or a rate. */
function sizeOf({ rows, conflict }: Impasse, limit: Limit): number {
  let size = 0;
  let largest = 0;
  for (const { row, side } of conflict.rows) {
    const bound = Math.abs(rows[row][side]);
    largest = Math.max(largest, bound);
    if (rows[row].limit !== limit) continue;
    const { leeway } = rows[row];
    size = Math.max(size, leeway !== undefined && isConstant(leeway) ? bound : 1);
  }
  return size || largest;
}
