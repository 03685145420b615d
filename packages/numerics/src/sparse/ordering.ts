import type { Equations } from './matrix.ts';
import { MOST_ENTRIES, TooLargeError } from './too-large.ts';

export interface Elimination {
  /** The rows, in the order of their elimination. */
  readonly order: Int32Array;
  /** For each step, the later rows that its row is coupled to. */
  readonly coupled: readonly (readonly number[])[];
}

/**
 * Orders the rows so that the Cholesky factor of A·D·Aᵀ stays sparse, by approximate minimum degree
 * (Amestoy, Davis & Duff 1996). The graph is kept as cliques: at first, the rows of each column.
 */
export function minimumDegree(equations: Equations): Elimination {
  const { rowCount, size, byColumn } = equations;
  const cliques: number[][] = [];
  const cliquesOf = Array.from({ length: rowCount }, (): number[] => []);
  const degree = new Float64Array(rowCount);
  for (let variable = 0; variable < size; variable++) {
    const rows = byColumn.indices.subarray(
      byColumn.starts[variable],
      byColumn.starts[variable + 1],
    );
    if (rows.length < 2 || equations.isFixed(variable)) continue;
    for (const row of rows) {
      cliquesOf[row].push(cliques.length);
      degree[row] += rows.length - 1;
    }
    cliques.push([...rows]);
  }

  const order = new Int32Array(rowCount);
  const coupled: number[][] = [];
  const rowSeenAt = new Int32Array(rowCount).fill(-1);
  const cliqueSeenAt = new Int32Array(cliques.length + rowCount).fill(-1);
  /** How many rows of a clique are outside the newest one. */
  const outside = new Int32Array(cliques.length + rowCount);
  let entries = 0;
  for (let step = 0; step < rowCount; step++) {
    const pivot = positionOfLeast(degree);
    order[step] = pivot;
    degree[pivot] = Infinity;
    rowSeenAt[pivot] = step;
    const joined: number[] = [];
    for (const clique of cliquesOf[pivot]) {
      for (const row of cliques[clique]) {
        if (rowSeenAt[row] !== step) joined.push(row);
        rowSeenAt[row] = step;
      }
      cliques[clique] = [];
    }
    for (const row of joined) {
      for (const clique of cliquesOf[row]) {
        if (cliqueSeenAt[clique] !== step) outside[clique] = cliques[clique].length;
        cliqueSeenAt[clique] = step;
        outside[clique]--;
      }
    }
    for (const row of joined) {
      cliquesOf[row] = cliquesOf[row].filter((clique) => outside[clique] > 0);
      degree[row] = cliquesOf[row].reduce(
        (sum, clique) => sum + outside[clique],
        joined.length - 1,
      );
      cliquesOf[row].push(cliques.length);
    }
    cliques.push(joined);
    coupled.push(joined);
    entries += joined.length;
    if (entries > MOST_ENTRIES) throw new TooLargeError();
  }
  return { order, coupled };
}

function positionOfLeast(values: Float64Array): number {
  let best = 0;
  let least = Infinity;
  for (let k = 0; k < values.length; k++) {
    if (values[k] >= least) continue;
    best = k;
    least = values[k];
  }
  return best;
}
