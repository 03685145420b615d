import { ShiftedLU, largestRealPart } from '@foodweb/numerics/ode';
import type { Equilibrium } from '../model/model.ts';
import type { CommunityEquations } from './community-equations.ts';

const MOST_STEPS = 500;
/** The furthest that one step moves any log biomass. */
const LONGEST_MOVE = 0.5;

/** The Jacobian of the living species, with each in units of its own biomass. */
function relativeJacobian(
  equations: CommunityEquations,
  biomass: Float64Array,
  living: readonly number[],
): number[][] {
  const matrix = new Float64Array(biomass.length ** 2);
  equations.jacobian(biomass, matrix);
  return living.map((i) =>
    living.map((j) => (matrix[i * biomass.length + j] * biomass[j]) / biomass[i]),
  );
}

function livingIn(biomass: Float64Array): number[] {
  return [...biomass.keys()].filter((s) => biomass[s] > 0);
}

/** The largest real part among the eigenvalues. Extinct species cannot return, and are left out. */
export function leadingEigenvalue(equations: CommunityEquations, biomass: Float64Array): number {
  return largestRealPart(relativeJacobian(equations, biomass, livingIn(biomass)));
}

/**
 * The equilibrium that a biomass leads to. It takes implicit steps in log biomass, ever longer, so
 * it follows slow drifts at first and ends as Newton's method.
 */
export function findEquilibrium(
  equations: CommunityEquations,
  near: Float64Array,
): Equilibrium | undefined {
  const biomass = near.slice();
  const { alive, floor, size, workspace } = equations;
  const move = workspace.floats(size);
  const lu = new ShiftedLU(workspace, size);
  for (let steps = 0, length = 1; steps < MOST_STEPS; steps++) {
    for (let s = 0; s < size; s++) {
      alive[s] = Number(biomass[s] > floor[s]);
      biomass[s] *= alive[s];
    }
    if (!alive.includes(1)) return undefined;
    inLogarithms(equations, biomass, move, lu.matrix);
    lu.factorise(1 / length);
    lu.solve(move);
    const largest = Math.max(...move.map(Math.abs));
    if (!Number.isFinite(largest)) return undefined;
    for (let s = 0; s < size; s++)
      biomass[s] *= Math.exp(move[s] * Math.min(1, LONGEST_MOVE / largest));
    if (largest < 1e-10 && length >= 1e10) {
      return {
        biomass,
        flows: equations.flows(biomass),
        leadingEigenvalue: leadingEigenvalue(equations, biomass),
      };
    }
    length = Math.min(1e12, length * (largest < LONGEST_MOVE ? 3 : 0.7));
  }
  return undefined;
}

/** Writes the derivative and the Jacobian of log biomass. Both are 0 for an extinct species. */
function inLogarithms(
  equations: CommunityEquations,
  biomass: Float64Array,
  change: Float64Array,
  matrix: Float64Array,
): void {
  const { size } = equations;
  equations.derivative(biomass, change);
  equations.jacobian(biomass, matrix);
  for (const i of livingIn(biomass)) {
    change[i] /= biomass[i];
    for (let j = 0; j < size; j++) matrix[i * size + j] *= biomass[j] / biomass[i];
    matrix[i * size + i] -= change[i];
  }
}
