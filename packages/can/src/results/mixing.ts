import { convergenceOf } from '@foodweb/numerics/chains';
import type { Unknowns } from '../system/unknowns.ts';
import { Draws, spreadOf } from './draws.ts';
import type { ChainDraws, Diagnostics } from './result.ts';

const LEAST_EFFECTIVE_SHARE = 0.25;
const LEAST_EFFECTIVE_SIZE = 50;
const USUAL_RHAT = 1.05;

export function diagnosticsOf(unknowns: Unknowns, chains: readonly ChainDraws[]): Diagnostics {
  const draws = new Draws(chains);
  const sizes: number[] = [];
  let leastEffectiveSize = draws.count;
  let worstRhat = 1;
  let slowest: Diagnostics['slowest'] = null;
  for (let variable = 0; variable < unknowns.count; variable++) {
    const found = convergenceOf(draws.of(variable), draws.chainLengths);
    if (found === undefined) continue;
    sizes.push(found.effectiveSize);
    worstRhat = Math.max(worstRhat, Math.min(found.rhat, Number.MAX_VALUE));
    if (slowest !== null && found.effectiveSize >= leastEffectiveSize) continue;
    leastEffectiveSize = found.effectiveSize;
    const name = unknowns.labels[unknowns.quantityOf(variable)];
    slowest = { name, year: unknowns.yearOf(variable) };
  }
  const [{ dimensions, sweepsPerDraw }] = chains;
  return {
    leastEffectiveSize,
    worstRhat,
    medianEffectiveSize: sizes.length > 0 ? spreadOf(Float64Array.from(sizes)).median : draws.count,
    slowest,
    isPoor:
      leastEffectiveSize < Math.max(LEAST_EFFECTIVE_SHARE * draws.count, LEAST_EFFECTIVE_SIZE) ||
      worstRhat > Math.max(USUAL_RHAT, rhatByChance(draws, sizes.length)),
    chains: chains.length,
    sweepsPerDraw,
    unknowns: unknowns.count,
    dimensions,
  };
}

/**
 * About the largest R̂ that one run in a hundred would give among so many unknowns, if all draws were
 * independent. R̂² − 1 is then (χ² / degrees − 1) / length; the tail bound is Laurent and Massart's.
 */
function rhatByChance({ chainLengths, count }: Draws, unknowns: number): number {
  const halves = 2 * chainLengths.length;
  const tail = Math.log(100 * Math.max(1, unknowns)) / (halves - 1);
  return Math.sqrt(1 + ((2 * Math.sqrt(tail) + 2 * tail) * halves) / count);
}
