import { type FoodWeb, listOf, speciesNames } from '@foodweb/core';
import type { EarlyCheck } from '../job.ts';
import { Diagnosis, type Diagnostics, type RunDigest } from './diagnostics.ts';

const EARLY_RUNS = 3;

/** The species that sink in most runs, if they are so many that the null says little about the web as it was stated. */
export function sunkSpecies(web: FoodWeb, { drift }: Diagnostics): string[] {
  const sinking = new Map<string, number>();
  for (const { species, to, share } of drift)
    if (to !== 'high') sinking.set(species, (sinking.get(species) ?? 0) + share);
  const sunk = speciesNames(web).filter((name) => (sinking.get(name) ?? 0) > 0.5);
  return sunk.length >= Math.max(2, web.species.length / 3) ? sunk : [];
}

export function driftWarnings(web: FoodWeb, model: string, diagnostics: Diagnostics): string[] {
  const sunk = sunkSpecies(web, diagnostics);
  if (sunk.length === 0) return [];
  return [
    `In most runs of ${model}, ${sunk.length} of ${web.species.length} species sink far below their start: ${listOf(sunk, 3)}. That is the model's doing, but it makes a poor null.`,
  ];
}

/** For a job whose first `runs` tasks are runs of the null. */
export function earlyDriftCheck(
  web: FoodWeb,
  model: string,
  runs: number,
): EarlyCheck<{ readonly digest: RunDigest } | object> {
  return {
    parts: Math.min(EARLY_RUNS, runs),
    among: runs,
    drift(parts): string | undefined {
      const diagnosis = new Diagnosis(web);
      for (const part of parts) if ('digest' in part) diagnosis.add(part.digest);
      const sunk = sunkSpecies(web, diagnosis.result());
      if (sunk.length === 0) return undefined;
      return `The null drifts. In the first runs of ${model}, ${sunk.length} of ${web.species.length} species sink far below their start, so the test will say little.`;
    },
  };
}
