import {
  type FoodWeb,
  formatNumber,
  linkName,
  speciesTrait,
  statedConditions,
} from '@foodweb/core';
import type { ConflictingBound } from '@foodweb/numerics/simplex';
import type { Anchor } from '../anchored/anchor.ts';
import {
  type Clause,
  type ConstraintsOf,
  flowClause,
  satiationClause,
} from '../infeasibility/constraints.ts';
import type { Side } from '../run/biomass-limits.ts';
import { StepLimits } from './step-limits.ts';
import { variableAt } from './variables.ts';

/** One NDND step, with words for its bounds. `importFall` is the fall since the step before. */
export function ndndConstraints(
  step: number,
  importFall: Float64Array,
  anchor?: Anchor,
): ConstraintsOf {
  return (web) => {
    const limits = new StepLimits(web, anchor);
    const now = statedConditions(web);
    const before = { ...now, import: now.import.map((rate, s) => rate + importFall[s]) };
    limits.impose({ biomass: speciesTrait(web, 'biomass'), now, before }, step);
    return { polytope: limits.polytope, describe: (bound) => clauseOf(web, limits, bound) };
  };
}

function clauseOf(web: FoodWeb, limits: StepLimits, bound: ConflictingBound): Clause | undefined {
  const variable = variableAt(web, bound.variable);
  const limit = limits.polytope[bound.side][bound.variable];
  if (variable.kind === 'flow') {
    const { link } = variable;
    if (bound.side === 'upper' && limits.anchor?.flows[link] === 0)
      return {
        link,
        text: `The flow ${linkName(web, link)} stays at 0, as it is in the reference state.`,
      };
    return flowClause(web, limits.polytope, bound);
  }
  const { kind, species } = variable;
  if (kind === 'intake') return satiationClause(web, species, limit);
  if (kind === 'net') return balanceClause(web, limits, species, bound.side);
  const predators = limits.anchor?.pressureSums[species].length ?? 1;
  return {
    species,
    text: `The flows from ${web.species[species].name} to its predators can average at most ${formatNumber(limit / predators)} times their reference (availability).`,
  };
}

function balanceClause(web: FoodWeb, limits: StepLimits, species: number, side: Side): Clause {
  const { name } = web.species[species];
  const net = limits.polytope[side][limits.firstNet + species];
  const rate = `${formatNumber(Math.abs(net))} a year`;
  const now = formatNumber(speciesTrait(web, 'biomass')[species]);
  const range = limits.biomassStep.limits;
  const trait = range.traitOn(species, side);
  const inertia = speciesTrait(web, 'inertia')[species];
  const isLowered = trait === 'inertia' && (limits.anchor?.inertia(inertia) ?? inertia) < inertia;
  const source = isLowered ? 'maxInertia' : trait;
  if (side === 'lower') {
    const duty =
      net > 0
        ? `must gain at least ${rate} by feeding`
        : `can lose at most ${rate} to predators, beyond what it assimilates`;
    return {
      species,
      trait,
      text: `${name} ${duty}, or its biomass of ${now} ends below ${formatNumber(range.least[species])} (${source}).`,
      missedBy: (missed) => `The shortfall for ${name} is ${missed} a year.`,
    };
  }
  const duty =
    net < 0 ? `must lose at least ${rate} to predators` : `can gain at most ${rate} by feeding`;
  return {
    species,
    trait,
    text: `${name} ${duty}, or its biomass of ${now} ends above ${formatNumber(range.most[species])} (${source}).`,
    missedBy: (missed) => `The shortfall in what leaves ${name} is ${missed} a year.`,
  };
}
