import { InputError, formatNumber, listOf } from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import type { ReadOptions } from '../source.ts';
import { ASSUMED_DETRITUS_EE, detritusInflows, withUnfedPoolsFed } from './detritus.ts';
import { TERMS, solveLiving } from './living.ts';
import { mixotrophNotes, withMixotrophDiet } from './mixotrophs.ts';
import {
  type EcopathGroup,
  type EcopathModel,
  type SolvedEcopath,
  type SolvedGroup,
  dietSum,
  predation,
} from './model.ts';

/** Ecopath's own defaults. */
const UNASSIMILATED = 0.2;
const DETRITUS_TURNOVER = 0.5;
/** EwE exports seven digits, so an EE of 1 can come back this much above it. */
export const ROUNDING = 1e-5;
/** How far from 1 a diet may add up: without remark, and at all. */
const DIET_SUM = { exact: 1e-3, usable: 0.05 };

/** Solves the missing values as Ecopath does. Refuses a model that does not balance. */
export function solveEcopath(model: EcopathModel, { warn }: ReadOptions): SolvedEcopath {
  const stated = model.groups.map(withMixotrophDiet);
  refuseProblems(stated.flatMap(groupProblems));
  const terms = solveLiving(stated);
  const eaten = predation(
    stated,
    terms.map(({ biomass, consumption }) => biomass * consumption),
  );
  const used = stated.map((group, g) => eaten[g] + group.catch);
  const living = stated.map((group, g): SolvedGroup => {
    if (group.kind === 'detritus') {
      const accumulation = group.accumulation + group.accumulationRate * (group.biomass ?? 0);
      return { ...group, ...terms[g], accumulation, unassimilated: 0 };
    }
    const { biomass, production } = terms[g];
    const needed = used[g] + group.accumulation + group.accumulationRate * biomass;
    return {
      ...group,
      ...terms[g],
      // A group with nothing to solve may state an EE that its predators do not bear out.
      efficiency: needed === 0 ? 0 : needed / (biomass * production),
      unassimilated: group.kind === 'consumer' ? (group.unassimilated ?? UNASSIMILATED) : 0,
    };
  });
  refuseUnbalanced(living.filter(({ kind }) => kind !== 'detritus'));

  const breathless = living.filter(
    ({ kind, production, consumption, unassimilated }) =>
      kind === 'consumer' && production > (1 - unassimilated) * consumption * (1 + ROUNDING),
  );
  if (breathless.length > 0)
    warn?.(
      `Respiration is negative for ${listOf(breathless.map(({ name }) => name))}: more is produced than is assimilated, and the excess feeds detritus from nothing. Check P/B, Q/B and the unassimilated share.`,
    );

  const fed = withUnfedPoolsFed(living, used);
  const inflows = detritusInflows(fed, used);
  const hasFates = stated.some(({ fate }) => fate !== undefined);
  const groups = fed.map((found, g): SolvedGroup => {
    // Without fates, the constant inflow stands for the discards too.
    const group = hasFates ? found : { ...found, discardFate: new Map<number, number>() };
    if (group.kind !== 'detritus') return group;
    const biomass = stated[g].biomass ?? inflows[g] / (stated[g].production || DETRITUS_TURNOVER);
    const production = inflows[g] === 0 ? 0 : inflows[g] / biomass;
    return {
      ...group,
      biomass,
      production,
      efficiency: used[g] === 0 ? 0 : used[g] / inflows[g],
      // A pool can store no more than is left of its inflow.
      accumulation: Math.min(group.accumulation, Math.max(0, inflows[g] - used[g])),
      accumulationRate: 0,
      detritusInput: hasFates ? group.detritusInput : inflows[g],
    };
  });
  refuseUnbalanced(groups);
  return {
    ...model,
    groups,
    assumptions: [...model.assumptions, ...mixotrophNotes(stated), ...describe(stated, groups)],
  };
}

function groupProblems(group: EcopathGroup): string[] {
  const sum = dietSum(group);
  const isConsumer = group.kind === 'consumer';
  return [
    isConsumer &&
      Math.abs(sum - 1) > DIET_SUM.usable &&
      `its diet adds up to ${formatNumber(sum)}, not 1.`,
    !isConsumer && sum > 0 && `it has a diet, but its type is ${group.kind}.`,
    group.biomass === 0 && 'its biomass is 0. Enter one, or leave it blank to have it solved.',
  ]
    .filter((problem) => problem !== false)
    .map((problem) => `${group.place} (${group.name}): ${problem}`);
}

function refuseUnbalanced(groups: readonly SolvedGroup[]): void {
  const over = groups
    .filter(({ efficiency }) => !(efficiency <= 1 + ROUNDING))
    .map(
      ({ name, efficiency }) =>
        `${name} (${Number.isFinite(efficiency) ? formatNumber(efficiency, 6) : 'it has no production or inflow'})`,
    );
  if (over.length === 0) return;
  throw new InputError(
    `The Ecopath model is not balanced: EE exceeds 1 for ${listOf(over, Infinity)}. More is eaten or caught than is produced. Raise biomass or P/B there, or lower the predation or the catch.`,
  );
}

function describe(stated: readonly EcopathGroup[], solved: readonly SolvedGroup[]): string[] {
  const lines: string[] = [];
  const note = (
    start: string,
    applies: (given: EcopathGroup, found: SolvedGroup) => boolean,
    value?: (group: SolvedGroup) => number,
  ): void => {
    const items = solved
      .filter((group, g) => applies(stated[g], group))
      .map((group) => (value ? `${group.name} (${formatNumber(value(group), 4)})` : group.name));
    if (items.length > 0) lines.push(`${start} ${listOf(items, Infinity)}.`);
  };
  for (const term of ['biomass', 'production', 'consumption', 'efficiency'] as const) {
    note(
      `Ecopath's equations gave the ${TERMS[term]} of`,
      (given) =>
        given[term] === undefined &&
        (given.kind === 'consumer' || (given.kind === 'producer' && term !== 'consumption')),
      (group) => group[term],
    );
  }
  note(
    'The stated EE does not match predation and catch, and was replaced, for',
    ({ kind, efficiency }, found) =>
      kind !== 'detritus' && Math.abs((efficiency ?? found.efficiency) - found.efficiency) > 1e-3,
    ({ efficiency }) => efficiency,
  );
  note(
    'Diets were used as they stand, though they do not add up to 1 for',
    (given) => given.kind === 'consumer' && Math.abs(dietSum(given) - 1) > DIET_SUM.exact,
    dietSum,
  );
  note(
    `The unassimilated share is not given, and is Ecopath's default of ${UNASSIMILATED}, for`,
    ({ kind, unassimilated }) => kind === 'consumer' && unassimilated === undefined,
  );
  note(
    `No detritus fate is given, so inflow (any detritus import included) is consumption / ${ASSUMED_DETRITUS_EE}, and P/B is inflow / biomass, for`,
    ({ kind, fate }) => kind === 'detritus' && fate === undefined,
  );
  note(
    `Nothing flows into these pools, though they are eaten, so each was given a constant inflow of its consumption / ${ASSUMED_DETRITUS_EE}:`,
    (given, found) => given.fate !== undefined && found.detritusInput > given.detritusInput,
    ({ detritusInput }) => detritusInput,
  );
  note(
    `Biomass is inflow / (P/B), with a P/B of ${DETRITUS_TURNOVER} unless one is given, for`,
    ({ kind, biomass }) => kind === 'detritus' && biomass === undefined,
    ({ biomass }) => biomass,
  );
  note(
    'The stated accumulation is more than is left of the inflow, and was lowered to that, for',
    (given, found) =>
      given.kind === 'detritus' &&
      found.accumulation < given.accumulation &&
      given.accumulationRate >= 0,
    ({ accumulation }) => accumulation,
  );
  return lines;
}
