import { type ErrorDetail, type FoodWeb, formatNumber } from '@foodweb/core';
import { type Conflict, type Polytope, findInterior, rangeOf } from '@foodweb/numerics/simplex';
import { type Clause, type StatedStep, demandOf } from './constraints.ts';
import { smallestMend } from './mend.ts';

const MOST_CLAUSES = 12;

/** Plain phase 1. With no margins, a conflict names only bounds that the caller set. */
function conflictIn(polytope: Polytope): Conflict | undefined {
  polytope.width.fill(0);
  return findInterior(polytope);
}

/** The constraints that clash, the shortfall, and the smallest change to a trait that mends it. */
export function explainInfeasibility({ web, constraintsOf }: StatedStep): {
  text: string;
  details: ErrorDetail[];
} {
  const constraints = constraintsOf(web);
  const conflict = conflictIn(constraints.polytope);
  if (conflict === undefined)
    return { text: 'Its constraints are at the very edge of what can hold.', details: [] };
  const weighed = conflict.bounds
    .toSorted((a, b) => b.weight - a.weight)
    .flatMap((bound): (Clause & { weight: number; demand: number })[] => {
      const clause = constraints.describe(bound);
      return clause === undefined
        ? []
        : [{ ...clause, weight: bound.weight, demand: demandOf(constraints.polytope, bound) }];
    });
  const details = weighed
    .slice(0, MOST_CLAUSES)
    .map(({ text, species, link, trait }) => ({ text, species, link, trait }));
  const lines = details.map(({ text }) => `  - ${text}`);
  if (weighed.length > MOST_CLAUSES) lines.push(`  and ${weighed.length - MOST_CLAUSES} more`);
  const [neediest] = weighed.toSorted((a, b) => b.demand - a.demand);
  const balances = weighed.filter(({ missedBy }) => missedBy !== undefined);
  const worst = balances.find(({ species }) => species === neediest.species) ?? balances.at(0);
  const shortfall =
    worst?.missedBy?.(formatNumber(conflict.shortfall / worst.weight)) ??
    `They miss each other by ${formatNumber(conflict.shortfall)}.`;

  const endsThisClash = (changed: FoodWeb): boolean =>
    conflictIn(keepOnly(constraintsOf(changed).polytope, conflict, web.links.length)) === undefined;
  const mendsAll = (changed: FoodWeb): boolean =>
    endsThisClash(changed) && conflictIn(constraintsOf(changed).polytope) === undefined;
  const whole = smallestMend(web, weighed, mendsAll);
  const partial = whole ?? smallestMend(web, weighed, endsThisClash);
  let advice = 'No change to one trait was found that would mend this.';
  if (whole !== undefined) advice = `The smallest change to one trait that mends it: ${whole}.`;
  else if (partial !== undefined)
    advice = `To end this clash, ${partial}. Other clashes then remain.`;
  const opening = lines.length === 1 ? 'This cannot hold:' : 'These constraints cannot all hold:';
  return { text: [opening, ...lines, shortfall, ...web.assumptions, advice].join('\n'), details };
}

/** Lifts every bound but those of the conflict, and those that keep flows from being negative. */
function keepOnly(polytope: Polytope, conflict: Conflict, linkCount: number): Polytope {
  const kept = conflict.bounds.map(({ variable, side }) => polytope[side][variable]);
  polytope.lower.fill(-Infinity).fill(0, 0, linkCount);
  polytope.upper.fill(Infinity);
  conflict.bounds.forEach(({ variable, side }, k) => (polytope[side][variable] = kept[k]));
  return polytope;
}

/** The least and greatest value of each flow. The constraints must be feasible. */
export function flowRanges({ web, constraintsOf }: StatedStep): [number, number][] {
  const { polytope } = constraintsOf(web);
  conflictIn(polytope);
  polytope.width.fill(1);
  return web.links.map((_, link) => rangeOf(polytope, link));
}
