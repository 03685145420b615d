import { sizesOf } from './matrix.ts';
import type { CentringPath } from './newton.ts';
import type { BoundedSystem, Row } from './system.ts';

/** Rooms are compared with what they were when the residual was at least this many times larger. */
const LOOK_BACK = 100;
/** A room is closing if it has fallen by at least this power of the residual's fall. */
const POWER = 0.7;
/** A room below this share of the terms that make it is near the end of their digits. */
const CANCELLING = 1e-5;
/** Below this share, Newton's steps cannot tell a room from 0. */
const LOST = 1e-7;
/** Rooms within this factor of the narrowest are pinned with it. */
const ALIKE = 10;
/** Rows whose weights agree to this share are nearly parallel. */
const PARALLEL = 1e-4;

interface Snapshot {
  readonly residual: number;
  readonly rooms: readonly Float64Array[];
}

interface Bound {
  readonly variable: number;
  readonly side: number;
}

/** Finds the bounds that every point of a system meets exactly: their rooms shrink with the residual. */
export class ClosingRooms {
  /** The share of the first residual that is left. */
  residual: number = 1;
  private readonly path: CentringPath;
  private snapshots: Snapshot[];

  constructor(path: CentringPath) {
    this.path = path;
    this.snapshots = [this.snapshot()];
  }

  /** After the path has taken this share of a step. */
  record(share: number): void {
    this.residual *= 1 - share;
    const oldestNeeded = this.snapshots.findLastIndex((one) => this.isOld(one));
    this.snapshots = [...this.snapshots.slice(Math.max(0, oldestNeeded)), this.snapshot()];
  }

  /** The system with the surest of the closing bounds made equalities, or undefined if there are none. */
  pinned(system: BoundedSystem): BoundedSystem | undefined {
    const closing = withoutThinBands(system, this.closingBounds());
    const sure = this.narrowest(closing, CANCELLING);
    if (sure.length > 0) return this.pin(system, sure);
    // A variable that falls towards 0 may only be small, so it has waited until no surer bound was left.
    const zeros = closing.filter(
      ({ variable, side }) => side === 0 && system.lower[variable] === 0,
    );
    return this.pin(system, zeros.length > 0 ? zeros : closing);
  }

  /** For a path that rounding has stopped before any room was seen to close. */
  pinnedWhereLost(system: BoundedSystem): BoundedSystem | undefined {
    const lost = this.narrowest(this.allBounds(), LOST);
    return this.pin(system, withoutThinBands(system, lost));
  }

  /** Those whose room is the least share of its terms, and under `most`. Wider ones may yet level off. */
  private narrowest(bounds: readonly Bound[], most: number): Bound[] {
    const { equations, sides, value } = this.path;
    const sizes = [
      ...value.subarray(0, equations.size - equations.rowCount),
      ...sizesOf(equations.byRow, value),
    ];
    const shares = bounds.map(({ variable, side }) => sides[side].room[variable] / sizes[variable]);
    const least = shares.reduce((a, b) => Math.min(a, b), Infinity);
    const limit = Math.min(most, Math.max(LOST, ALIKE * least));
    return bounds.filter((_, k) => shares[k] < limit);
  }

  private pin(system: BoundedSystem, bounds: readonly Bound[]): BoundedSystem | undefined {
    if (bounds.length === 0) return undefined;
    const count = system.lower.length;
    const lower = this.path.equations.lower.slice();
    const upper = this.path.equations.upper.slice();
    for (const { variable, side } of bounds) {
      if (side === 0) upper[variable] = lower[variable];
      else lower[variable] = upper[variable];
    }
    return {
      lower: lower.slice(0, count),
      upper: upper.slice(0, count),
      reasons: system.reasons,
      rows: system.rows.map((row, k) => ({
        ...row,
        lower: lower[count + k],
        upper: upper[count + k],
      })),
    };
  }

  private closingBounds(): Bound[] {
    const [before] = this.snapshots;
    if (this.residual === 0 || !this.isOld(before)) return [];
    const fall = (this.residual / before.residual) ** POWER;
    const { sides } = this.path;
    return this.allBounds().filter(
      ({ variable, side }) => sides[side].room[variable] < fall * before.rooms[side][variable],
    );
  }

  private allBounds(): Bound[] {
    return this.path.sides.flatMap(({ room }, side) =>
      Array.from(room.keys(), (variable) => ({ variable, side })),
    );
  }

  private isOld({ residual }: Snapshot): boolean {
    return residual >= LOOK_BACK * this.residual;
  }

  private snapshot(): Snapshot {
    return { residual: this.residual, rooms: this.path.sides.map(({ room }) => room.slice()) };
  }
}

/**
 * Leaves out nearly parallel rows, such as x ≥ y and x ≤ 1.0000001·y. Their band is thin but real,
 * and as equalities they would force x and y to 0. Presolving has merged the truly parallel ones.
 */
function withoutThinBands(system: BoundedSystem, bounds: readonly Bound[]): Bound[] {
  const count = system.lower.length;
  const shapes = new Map<number, Shape>();
  for (const { variable } of bounds)
    if (variable >= count) shapes.set(variable, shapeOf(system, system.rows[variable - count]));
  const bySupport = new Map<string, Shape[]>();
  for (const shape of shapes.values())
    bySupport.set(shape.support, [...(bySupport.get(shape.support) ?? []), shape]);
  return bounds.filter(({ variable }) => {
    const shape = shapes.get(variable);
    if (shape === undefined) return true;
    const isTwin = (other: Shape): boolean =>
      other !== shape &&
      other.ratios.every((ratio, k) => Math.abs(ratio / shape.ratios[k] - 1) < PARALLEL);
    return bySupport.get(shape.support)?.some(isTwin) !== true;
  });
}

/** A row's free variables, and their weights as multiples of the first. */
interface Shape {
  readonly support: string;
  readonly ratios: readonly number[];
}

function shapeOf({ lower, upper }: BoundedSystem, { terms }: Row): Shape {
  const free = terms
    .filter(({ variable }) => lower[variable] < upper[variable])
    .toSorted((a, b) => a.variable - b.variable);
  return {
    support: free.map(({ variable }) => variable).join(),
    ratios: free.map(({ weight }) => weight / free[0].weight),
  };
}
