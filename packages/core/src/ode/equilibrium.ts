import { LU, largestRealPart } from '@foodweb/numerics/ode';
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
  const change = new Float64Array(biomass.length);
  for (let steps = 0, length = 1; steps < MOST_STEPS; steps++) {
    biomass.forEach((amount, s) => {
      equations.alive[s] = Number(amount > equations.floor[s]);
      biomass[s] *= equations.alive[s];
    });
    const living = livingIn(biomass);
    if (living.length === 0) return undefined;
    equations.derivative(biomass, change);
    const move = Float64Array.from(living, (s) => change[s] / biomass[s]);
    const lu = new LU(living.length);
    relativeJacobian(equations, biomass, living).forEach((row, i) => {
      row.forEach(
        (entry, j) =>
          (lu.matrix[i * living.length + j] = i === j ? 1 / length + move[i] - entry : -entry),
      );
    });
    lu.factorise();
    lu.solve(move);
    const largest = Math.max(...move.map(Math.abs));
    if (!Number.isFinite(largest)) return undefined;
    living.forEach(
      (s, k) => (biomass[s] *= Math.exp(move[k] * Math.min(1, LONGEST_MOVE / largest))),
    );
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
