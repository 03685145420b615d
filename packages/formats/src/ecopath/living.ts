import { InputError, formatNumber, listOf } from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import { LuDecomposition, Matrix } from 'ml-matrix';
import { type EcopathGroup, predation } from './model.ts';

/** The four terms of Ecopath's master equation, B · P/B · EE = catch + accumulation + predation. */
export const TERMS = {
  biomass: 'biomass',
  production: 'P/B',
  consumption: 'Q/B',
  efficiency: 'EE',
} as const;
export type Term = keyof typeof TERMS;
export type Terms = Record<Term, number>;

/** A missing value that enters other groups' equations, and the group whose equation gives it. */
interface Unknown {
  readonly group: number;
  readonly equation: number;
}

/** Fills in P/B or Q/B from the other and P/Q. */
function withConversion(group: EcopathGroup): EcopathGroup {
  const { kind, production, consumption, conversion } = group;
  if (kind !== 'consumer') return { ...group, consumption: 0, conversion: undefined };
  if (conversion === undefined || conversion === 0) return { ...group, conversion: undefined };
  return {
    ...group,
    production: production ?? (consumption === undefined ? undefined : consumption * conversion),
    consumption: consumption ?? (production === undefined ? undefined : production / conversion),
  };
}

/** With P/Q, P/B and Q/B are one unknown. */
function missingTerms(group: EcopathGroup): Term[] {
  if (group.kind === 'detritus') return [];
  return (['biomass', 'production', 'efficiency', 'consumption'] as const).filter(
    (term) =>
      group[term] === undefined && (term !== 'consumption' || group.conversion === undefined),
  );
}

/** The group's terms, with x for its unknown. */
function termsAt(group: EcopathGroup, x: number): Terms {
  const { biomass = x, production = x, efficiency = x, conversion = 1 } = group;
  return { biomass, production, efficiency, consumption: group.consumption ?? x / conversion };
}

function intakeAt(group: EcopathGroup, x: number): number {
  const { biomass, consumption } = termsAt(group, x);
  return biomass * consumption;
}

/** What the group's production leaves for its predators. It is linear in x. */
function supplyAt(group: EcopathGroup, x: number): number {
  const { biomass, production, efficiency } = termsAt(group, x);
  return (
    biomass * (production * efficiency - group.accumulationRate) - group.catch - group.accumulation
  );
}

/** Solves the one missing term of each living group. Entries for detritus mean nothing. */
export function solveLiving(stated: readonly EcopathGroup[]): Terms[] {
  const groups = stated.map(withConversion);
  const missing = groups.map(missingTerms);
  const unknowns = coupledUnknowns(groups, missing);
  const x = groups.map(() => 0);
  solveCoupled(groups, unknowns).forEach((value, k) => (x[unknowns[k].group] = value));
  const eaten = predation(
    groups,
    groups.map((group, g) => intakeAt(group, x[g])),
  );

  const isCoupled = new Set(unknowns.map(({ group }) => group));
  const problems: string[] = [];
  const solved = groups.map((group, g) => {
    if (missing[g].length === 0) return termsAt(group, 0);
    const [term] = missing[g];
    const terms = termsAt(group, isCoupled.has(g) ? x[g] : ownUnknown(group, term, eaten[g]));
    if (
      !Number.isFinite(terms[term]) ||
      terms[term] < 0 ||
      (terms[term] === 0 && term === 'biomass')
    )
      problems.push(
        `${group.place} (${group.name}): its ${TERMS[term]} cannot be solved, since the balance gives ${Number.isFinite(terms[term]) ? formatNumber(terms[term]) : 'no value'}. Check what eats it, its catch and its cannibalism, or enter the value.`,
      );
    return terms;
  });
  refuseProblems(problems);
  return solved;
}

/** EE or P/B, where it enters only the group's own equation. */
function ownUnknown(group: EcopathGroup, term: Term, eaten: number): number {
  const { biomass, production, efficiency } = termsAt(group, 1);
  const used = eaten - supplyAt(group, 0);
  return used === 0 && term === 'efficiency' ? 0 : used / (biomass * production * efficiency);
}

function coupledUnknowns(groups: readonly EcopathGroup[], missing: readonly Term[][]): Unknown[] {
  const problems: string[] = [];
  const spare = new Set(
    [...groups.keys()].filter((g) => groups[g].kind !== 'detritus' && missing[g].length === 0),
  );
  const unknowns = groups.flatMap((group, g): Unknown[] => {
    const refuse = (problem: string): [] => (
      problems.push(`${group.place} (${group.name}): ${problem}`),
      []
    );
    if (missing[g].length > 1)
      return refuse(
        `it lacks ${listOf(missing[g].map((term) => TERMS[term]))}. Ecopath can solve only one of biomass, P/B, Q/B and EE.`,
      );
    if (missing[g][0] === 'biomass') return [{ group: g, equation: g }];
    if (group.consumption !== undefined) return [];
    if (missing[g][0] === 'production') return [{ group: g, equation: g }];
    // Q/B is found from a prey whose own equation has nothing else to solve.
    const [prey] = [...group.diet].filter(([p]) => spare.has(p)).toSorted((a, b) => b[1] - a[1]);
    if (prey === undefined)
      return refuse(
        'it lacks Q/B. Enter Q/B or P/Q, or all of biomass, P/B and EE for one of its prey.',
      );
    spare.delete(prey[0]);
    return [{ group: g, equation: prey[0] }];
  });
  refuseProblems(problems);
  return unknowns;
}

function solveCoupled(groups: readonly EcopathGroup[], unknowns: readonly Unknown[]): number[] {
  if (unknowns.length === 0) return [];
  const known = predation(
    groups,
    groups.map((group) => intakeAt(group, 0)),
  );
  const intakeSlopes = groups.map((group) => intakeAt(group, 1));
  const matrix = unknowns.map(({ equation }) => {
    const own = { ...groups[equation], catch: 0, accumulation: 0 };
    return unknowns.map(
      ({ group }) =>
        (group === equation ? supplyAt(own, 1) - supplyAt(own, 0) : 0) -
        intakeSlopes[group] * (groups[group].diet.get(equation) ?? 0),
    );
  });
  const decomposition = new LuDecomposition(new Matrix(matrix));
  if (decomposition.isSingular())
    throw new InputError(
      `The missing values of ${listOf(unknowns.map(({ group }) => groups[group].name))} cannot be solved together. Check for a P/B or EE of 0, or enter more of them.`,
    );
  const right = unknowns.map(({ equation }) => known[equation] - supplyAt(groups[equation], 0));
  return decomposition.solve(Matrix.columnVector(right)).getColumn(0);
}
