import type { Polytope } from '../simplex/index.ts';

/** A free variable is left out of a direction if it moves every sum by less than this share of its width. */
const NEGLIGIBLE = 0.1;
/** What is left of a sum whose terms cancel, as a share of its width, if it is only rounding. */
const ROUNDING = 1e-14;

/**
 * Short directions that are close to the columns of a tableau. Each keeps the free variables that
 * matter, and its effect on the sums is worked out from the sums themselves. So a direction is exact
 * even if the tableau is not. No sum may be fixed.
 */
export class TrimmedColumns {
  /** The last direction: its variables, and how much each moves. */
  readonly variables: Int32Array;
  readonly rates: Float64Array;
  /** A free variable brings itself and its sums into a direction. */
  readonly mostEntriesPerVariable: number;
  private readonly polytope: Polytope;
  /** The sums that hold each free variable, and its weights there. They start at `starts[variable]`. */
  private readonly starts: Int32Array;
  private readonly sums: Int32Array;
  private readonly weights: Float64Array;
  /** The most that a unit of each free variable moves any sum, in widths. It is 0 for a sum. */
  private readonly influence: Float64Array;
  /** Each sum's place in the direction that is being built, or 0. */
  private readonly places: Int32Array;
  private readonly isNonBasic: Uint8Array;
  private isDominant: boolean = true;

  constructor(polytope: Polytope) {
    const { columnCount, sums } = polytope.tableau;
    const uses = Array.from({ length: columnCount }, (): { sum: number; weight: number }[] => []);
    sums.forEach((terms, row) => {
      for (const { variable, weight } of terms)
        uses[variable].push({ sum: columnCount + row, weight });
    });
    this.polytope = polytope;
    this.mostEntriesPerVariable = 1 + uses.reduce((most, list) => Math.max(most, list.length), 0);
    this.starts = new Int32Array(columnCount + 1);
    uses.forEach((list, variable) => {
      this.starts[variable + 1] = this.starts[variable] + list.length;
    });
    this.sums = Int32Array.from(uses.flat(), ({ sum }) => sum);
    this.weights = Float64Array.from(uses.flat(), ({ weight }) => weight);
    this.variables = new Int32Array(polytope.size);
    this.rates = new Float64Array(polytope.size);
    this.influence = new Float64Array(polytope.size);
    this.isNonBasic = new Uint8Array(polytope.size);
    this.places = new Int32Array(polytope.size);
  }

  /** Whether the directions built since `prepare` are sure to span the polytope, if none was left out. */
  get spans(): boolean {
    return this.isDominant;
  }

  /** Takes up the polytope's present widths and basis. */
  prepare(): void {
    const { starts, sums, weights, influence } = this;
    const { width, tableau } = this.polytope;
    for (let variable = 0; variable < tableau.columnCount; variable++) {
      let most = 0;
      for (let k = starts[variable]; k < starts[variable + 1]; k++) {
        const effect = Math.abs(weights[k]) / width[sums[k]];
        if (effect > most) most = effect;
      }
      influence[variable] = width[variable] > 0 ? most : 0;
    }
    this.isNonBasic.fill(0);
    for (const variable of tableau.nonBasic) this.isNonBasic[variable] = 1;
    this.isDominant = true;
  }

  /** Builds the direction of a column, in units of its variable's width. Returns its length. */
  build(column: number): number {
    const { variables, rates, influence } = this;
    const { width, tableau } = this.polytope;
    const { basic, nonBasic, entries, rows, sizes, rowCount, columnCount } = tableau;
    const own = nonBasic[column];
    const unit = width[own];
    const isSum = own >= columnCount;
    const least = isSum ? 0 : NEGLIGIBLE;
    let length = 0;
    if (!isSum) {
      variables[0] = own;
      rates[0] = unit;
      length = 1;
    }
    const start = column * rowCount;
    for (let k = start, end = start + sizes[column]; k < end; k++) {
      const variable = basic[rows[k]];
      const rate = unit * entries[start + rows[k]];
      if (Math.abs(rate) * influence[variable] > least) {
        variables[length] = variable;
        rates[length++] = rate;
      }
    }
    length = this.addSums(length);
    if (isSum && !this.movesChiefly(own, length)) this.isDominant = false;
    return length;
  }

  /** Sets each sum from the free variables. */
  addUp(): void {
    const { starts, sums, weights } = this;
    const { value, tableau } = this.polytope;
    value.fill(0, tableau.columnCount);
    for (let variable = 0; variable < tableau.columnCount; variable++) {
      for (let k = starts[variable]; k < starts[variable + 1]; k++)
        value[sums[k]] += weights[k] * value[variable];
    }
  }

  /**
   * Whether the direction moves its own sum more than all other non-basic ones together. If that holds
   * for every non-basic sum, their directions span the basic variables, and each other direction adds
   * a free variable of its own.
   */
  private movesChiefly(own: number, length: number): boolean {
    const { variables, rates, isNonBasic } = this;
    const { width } = this.polytope;
    let lead = 0;
    for (let at = 0; at < length; at++) {
      const variable = variables[at];
      if (isNonBasic[variable] === 0) continue;
      const effect = Math.abs(rates[at]) / width[variable];
      lead += variable === own ? effect : -effect;
    }
    return lead > 0;
  }

  private addSums(freeCount: number): number {
    const { variables, rates, starts, sums, weights, places } = this;
    const { width } = this.polytope;
    let end = freeCount;
    for (let at = 0; at < freeCount; at++) {
      const rate = rates[at];
      for (let k = starts[variables[at]], last = starts[variables[at] + 1]; k < last; k++) {
        const sum = sums[k];
        if (places[sum] === 0) {
          places[sum] = end;
          variables[end] = sum;
          rates[end++] = rate * weights[k];
        } else rates[places[sum]] += rate * weights[k];
      }
    }
    let length = freeCount;
    for (let at = freeCount; at < end; at++) {
      const sum = variables[at];
      places[sum] = 0;
      if (Math.abs(rates[at]) <= ROUNDING * width[sum]) continue;
      variables[length] = sum;
      rates[length++] = rates[at];
    }
    return length;
  }
}
