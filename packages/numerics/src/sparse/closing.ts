import { sizesOf } from './matrix.ts';
import type { CentringPath } from './newton.ts';
import type { BoundedSystem } from './system.ts';

/** Rooms are compared with what they were when the residual was at least this many times larger. */
const LOOK_BACK = 100;
/** A room is closing if it has fallen by at least this power of the residual's fall. */
const POWER = 0.7;
/** A room below this share of the terms that make it is near the end of their digits. */
const CANCELLING = 1e-5;
/** Below this share, Newton's steps cannot tell a room from 0. */
const LOST = 1e-7;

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

  /** The system with closing bounds made equalities, or undefined if there are none. */
  pinned(system: BoundedSystem): BoundedSystem | undefined {
    const closing = this.closingBounds();
    // A variable that falls towards 0 may only be small, so it waits until no surer bound is left.
    const sure = this.narrowerThan(CANCELLING, closing);
    return this.pin(system, sure.length > 0 ? sure : closing);
  }

  /** For a path that rounding has stopped before any room was seen to close. */
  pinnedWhereLost(system: BoundedSystem): BoundedSystem | undefined {
    return this.pin(system, this.narrowerThan(LOST, this.allBounds()));
  }

  private narrowerThan(share: number, bounds: readonly Bound[]): Bound[] {
    const { equations, sides, value } = this.path;
    const sizes = [
      ...value.subarray(0, equations.size - equations.rowCount),
      ...sizesOf(equations.byRow, value),
    ];
    return bounds.filter(
      ({ variable, side }) => sides[side].room[variable] < share * sizes[variable],
    );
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
