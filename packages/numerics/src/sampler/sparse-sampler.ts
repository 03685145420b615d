import { NoSolutionError } from '../errors/index.ts';
import { type Conflict, type Polytope, findInterior, widenBasis } from '../simplex/index.ts';
import { CLEARLY_MORE } from '../simplex/polytope.ts';
import { CLEAR_GAIN } from '../simplex/widen-basis.ts';
import { Sampler } from './sampler.ts';
import { TrimmedColumns } from './trimmed-columns.ts';
import { type Workspace, sharedWorkspace } from './workspace.ts';

/** The roughest tableau nearly always serves. The finer ones are for very thin polytopes. */
const ROUGHNESS = [5e-3, 2e-4, 1e-6];
/** A rough tableau gathers errors with every pivot, so a long search takes several fresh ones. */
const SEARCHES_PER_ROUGHNESS = 10;
/** A direction that moves some variable by more widths than this runs into a thin slab, and would hardly mix. */
const LONGEST_REACH = 4;

/**
 * A sampler for polytopes whose tableau fills with tiny entries, as it does if many sums are tight.
 *
 * For each polytope it builds a rough tableau, without those entries, and uses it only as a guide: to
 * find a point, and to suggest short directions. The point and the directions are then made exact, so
 * the draws have the same law. If the polytope is flat, seems empty, or is too thin for those
 * directions, an exact tableau takes over.
 */
export class SparseSampler extends Sampler {
  private readonly columns: TrimmedColumns;
  /** The bounds as they were given, since a search for a point may fix variables. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(polytope: Polytope, workspaceOf: (bytes: number) => Workspace = sharedWorkspace) {
    super(polytope, workspaceOf);
    this.columns = new TrimmedColumns(polytope);
    this.lower = new Float64Array(polytope.size);
    this.upper = new Float64Array(polytope.size);
  }

  protected override enter(span: Float64Array): Conflict | undefined {
    const { tableau, lower, upper } = this.polytope;
    this.lower.set(lower);
    this.upper.set(upper);
    if (this.entersRoughly(span)) return undefined;
    lower.set(this.lower);
    upper.set(this.upper);
    tableau.reset();
    return super.enter(span);
  }

  protected override centre(): void {
    super.centre();
    if (!this.polytope.tableau.isRough || this.directions.longestReach() <= LONGEST_REACH) return;
    this.chooseBasis();
    super.centre();
  }

  protected override loadDirections(): void {
    if (this.polytope.tableau.isRough) {
      if (this.loadsTrimmed()) return;
      // Errors have grown with the pivots, and a fresh tableau has fewer.
      for (const share of ROUGHNESS) {
        this.chooseBasis(share);
        if (this.loadsTrimmed()) return;
      }
      this.chooseBasis();
    }
    super.loadDirections();
  }

  private loadsTrimmed(): boolean {
    this.directions.loadTrimmed(this.columns);
    return this.columns.spans;
  }

  /** Builds the tableau afresh, with the widest variables basic. With no roughness it is exact. */
  private chooseBasis(share?: number): void {
    const { polytope } = this;
    polytope.tableau.reset(share === undefined ? undefined : { width: polytope.width, share });
    this.pivotTightSums();
    widenBasis(polytope);
  }

  /** Whether a rough tableau leads to a point that is truly inside. */
  private entersRoughly(span: Float64Array): boolean {
    this.guess(span);
    if (this.isFlat()) return false;
    this.columns.addUp();
    for (const share of ROUGHNESS) {
      for (let search = 0; search < SEARCHES_PER_ROUGHNESS; search++) {
        this.chooseBasis(share);
        if (this.seemsEmpty() || this.isFlat()) return false;
        this.columns.addUp();
        if (this.isWellInside()) return true;
      }
    }
    return false;
  }

  /** Moves the point towards the inside, for as many steps as a rough tableau is good for. */
  private seemsEmpty(): boolean {
    try {
      return findInterior(this.polytope, this.polytope.tableau.rowCount) !== undefined;
    } catch (error) {
      if (error instanceof NoSolutionError) return false;
      throw error;
    }
  }

  /** Exchanges each sum with the free variable that moves it most, if that one is the wider. */
  private pivotTightSums(): void {
    const { tableau, width } = this.polytope;
    const { basic, nonBasic, entries, rowCount, sums } = tableau;
    for (let row = rowCount - 1; row >= 0; row--) {
      let best = -1;
      let longest = CLEAR_GAIN * width[basic[row]];
      for (const { variable: column } of sums[row]) {
        const reach = Math.abs(entries[column * rowCount + row]) * width[nonBasic[column]];
        if (reach > longest) {
          best = column;
          longest = reach * CLEARLY_MORE;
        }
      }
      if (best >= 0) tableau.pivot(row, best);
    }
  }

  /** Whether a sum that has terms is fixed, or a fixed variable is in the basis. */
  private isFlat(): boolean {
    const { polytope } = this;
    const { basic, sums, columnCount } = polytope.tableau;
    return (
      sums.some((terms, row) => terms.length > 0 && polytope.isFixed(columnCount + row)) ||
      basic.some((variable) => variable < columnCount && polytope.isFixed(variable))
    );
  }

  private isWellInside(): boolean {
    const { value, lower, upper, margin, size } = this.polytope;
    for (let variable = 0; variable < size; variable++) {
      const room = Math.min(value[variable] - lower[variable], upper[variable] - value[variable]);
      if (!(room >= margin[variable] / 10)) return false;
    }
    return true;
  }
}
