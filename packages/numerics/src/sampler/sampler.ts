import type { Random } from './random.ts';
import {
  type Conflict,
  type Polytope,
  type TableauState,
  findInterior,
  widenBasis,
} from '../simplex/index.ts';
import { Directions } from './directions.ts';
import { type Workspace, sharedWorkspace } from './workspace.ts';

/** What a sampler has learnt of the last polytope, which speeds the search in a similar one. */
export interface SamplerState {
  readonly tableau: TableauState;
  readonly position: Float64Array;
  readonly breadth: Float64Array;
}

const CENTRING_SWEEPS = 4;
const CENTRING_TOLERANCE = 0.25;
const MOST_ROUNDS = 200;
/** After pivots that gain less than this, the centre found in the old basis is good enough. */
const MILD_GAIN = 2;
/** Spans below this are treated as 0, before their reciprocals overflow. */
const LEAST_SPAN = 1e-280;

/**
 * Draws uniform points from a polytope whose bounds change between draws.
 *
 * `settle` finds the polytope's analytic centre, and a basis of its widest variables, without using
 * chance. `walk` then sets out from there. So a draw owes nothing to the draw before it.
 */
export class Sampler {
  readonly polytope: Polytope;
  protected readonly directions: Directions;
  /** Each variable's place and width at the last centre, as shares of its span. */
  private readonly position: Float64Array;
  private readonly breadth: Float64Array;
  /** The bound from which each variable's place is measured. */
  private readonly origins: Float64Array;

  constructor(polytope: Polytope, workspaceOf: (bytes: number) => Workspace = sharedWorkspace) {
    this.polytope = polytope;
    this.directions = new Directions(polytope, workspaceOf);
    this.position = new Float64Array(polytope.size).fill(0.1);
    this.origins = new Float64Array(polytope.size);
    this.breadth = new Float64Array(polytope.size).fill(0.1);
  }

  /**
   * Takes up the polytope's present bounds, or returns those in conflict. `span` is at least how far
   * each variable can get from its lower bound, or from its upper if it has none.
   */
  settle(span: Float64Array): Conflict | undefined {
    const { polytope, position, breadth, origins } = this;
    const { value, width, size } = polytope;
    const conflict = this.enter(span);
    if (conflict !== undefined) return conflict;

    this.centre();

    for (let variable = 0; variable < size; variable++) {
      if (width[variable] === 0) continue;
      const perSpan = 1 / span[variable];
      position[variable] = (value[variable] - origins[variable]) * perSpan;
      breadth[variable] = 2 * width[variable] < span[variable] ? width[variable] * perSpan : 0.5;
    }
    return undefined;
  }

  /** Moves the point by `sweeps` sweeps. No other sampler may have run since `settle`. */
  walk(sweeps: number, random: Random): void {
    this.directions.walk(sweeps, random);
  }

  /** Puts the point somewhere else inside the settled polytope. */
  moveTo(point: Float64Array): void {
    this.polytope.value.set(point);
    this.loadDirections();
  }

  save(): SamplerState {
    return {
      tableau: this.polytope.tableau.save(),
      position: this.position.slice(),
      breadth: this.breadth.slice(),
    };
  }

  restore({ tableau, position, breadth }: SamplerState): void {
    this.polytope.tableau.restore(tableau);
    this.position.set(position);
    this.breadth.set(breadth);
  }

  /** Finds a point well inside. */
  protected enter(span: Float64Array): Conflict | undefined {
    this.guess(span);
    return findInterior(this.polytope);
  }

  /** Guesses the centre and the widths, from where the last centre lay within its spans. */
  protected guess(span: Float64Array): void {
    const { polytope, position, breadth, origins } = this;
    const { value, width, lower, upper, size } = polytope;
    for (let variable = 0; variable < size; variable++) {
      const origin = lower[variable] > -Infinity ? lower[variable] : upper[variable];
      origins[variable] = origin;
      value[variable] = origin + position[variable] * span[variable];
      width[variable] = breadth[variable] * span[variable];
      if (span[variable] < LEAST_SPAN && lower[variable] < upper[variable]) {
        polytope.fix(variable, origin);
      }
    }
  }

  /** Moves the point to the centre, and chooses the basis that suits the widths there. */
  protected centre(): void {
    const { polytope, directions } = this;
    widenBasis(polytope);
    this.loadDirections();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const centred = directions.centre(CENTRING_SWEEPS, CENTRING_TOLERANCE);
      this.measureWidths();
      const gain = widenBasis(polytope);
      if (gain > 0) this.loadDirections();
      if (centred && gain < MILD_GAIN) break;
    }
  }

  protected loadDirections(): void {
    this.directions.load();
  }

  /** At the centre, the distance to the bounds is close to a variable's spread under uniform draws. */
  private measureWidths(): void {
    const { value, lower, upper, width, size } = this.polytope;
    for (let variable = 0; variable < size; variable++) {
      const below = value[variable] - lower[variable];
      const above = upper[variable] - value[variable];
      width[variable] = below > 0 && above > 0 ? 1 / (1 / below + 1 / above) : 0;
    }
  }
}
