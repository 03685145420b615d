import {
  BALANCE_TRAITS,
  type Finding,
  type FoodWeb,
  countParameters,
  figure,
  hasTrait,
  listOf,
} from '@foodweb/core';
import type { DeadEndPolicy } from './dead-ends.ts';

/** What a constrained null model takes for granted about a web. */
export function nullAssumptions(web: FoodWeb, { deadEnd }: DeadEndPolicy): string[] {
  const bare = web.species
    .filter((species) => !hasTrait(species, 'refuge'))
    .map(({ name }) => name);
  return [
    ...(deadEnd === 'back'
      ? ['At a dead end the run goes back and draws again, so runs are conditioned on survival.']
      : []),
    ...(bare.length > 0
      ? [`No refuge is stated for ${listOf(bare)}, so biomass may sink towards 0.`]
      : []),
  ];
}

export function nullParameters(web: FoodWeb): number {
  return countParameters(web, [
    ...BALANCE_TRAITS,
    'inertia',
    'satiation',
    'refuge',
    'ceiling',
    'minFlow',
    'maxFlow',
  ]);
}

export function stepFindings(step: number): Finding[] {
  if (step === 1) return [];
  const text = `The step of ${figure(step)} years is part of the model: draws are independent, so yearly variability is about ${figure(Math.sqrt(step), 2)} times that with yearly steps.`;
  return [{ text, warning: true }];
}

/** The rows at which a run's mixing is audited: its start, middle and last step. */
export function auditedRows(steps: number): number[] {
  return [...new Set([0, Math.floor(steps / 2), steps - 1])];
}
