import { type Block, type FoodWeb, speciesNames } from '@foodweb/core';
import type { EarlyCheck } from '../job.ts';
import { statement } from '../summary/summary.ts';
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
    `The null drifts: in most runs of ${model}, ${sunk.length} of ${web.species.length} species sink far below their start, so it makes a poor null.`,
  ];
}

export interface Advice {
  /** How to use a null that stays with the web. The command line gives the exact command. */
  readonly steadierNull?: string;
}

/** What a verdict opens with, if its null drifts. */
export function driftBlocks(
  web: FoodWeb,
  { model, diagnostics }: { readonly model: string; readonly diagnostics: Diagnostics },
  {
    steadierNull = 'Use a null that stays with the web, or give the species higher refuges.',
  }: Advice,
): Block[] {
  return driftWarnings(web, model, diagnostics).map((text) => statement(`${text} ${steadierNull}`));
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
      // So few runs must not raise a false alarm, and so a case near the limit waits for the verdict.
      const count = web.species.length;
      if (sunk.length < count / 3 + Math.sqrt(count) / 2) return undefined;
      return `The null drifts. In the first runs of ${model}, ${sunk.length} of ${web.species.length} species sink far below their start, so the test will say little.`;
    },
  };
}
