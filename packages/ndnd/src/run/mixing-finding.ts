import { type Finding, formatNumber, randomStream } from '@foodweb/core';
import {
  MIXING_CHAINS,
  MIXING_TIMES_PER_DRAW,
  type Mixing,
  type Sampler,
  measureMixing,
} from '@foodweb/numerics/sampler';

const LEAST_MIXING_TIMES = 3;
const WORST_AGREEMENT = 1.05;

/** Measures a settled sampler, with random numbers that are the same for every seed. */
export function mixingOf(sampler: Sampler): Mixing {
  return measureMixing(sampler, randomStream(0, 'mixing'));
}

/** The evidence that `sweeps` were enough, or a warning that they were not. */
export function mixingFinding(
  id: string,
  sweeps: number,
  where: string,
  measured: readonly Mixing[],
): Finding {
  const time = Math.max(...measured.map((mixing) => mixing.time));
  const agreement = Math.max(...measured.map((mixing) => mixing.agreement));
  const evidence = `Each draw takes ${sweeps} sweeps. ${where}, the slowest mixing time is ${formatNumber(time, 2)} sweeps, and ${MIXING_CHAINS} independent chains agree to R̂ = ${agreement.toFixed(3)}.`;
  if (sweeps >= LEAST_MIXING_TIMES * time && agreement <= WORST_AGREEMENT)
    return { text: evidence };
  const advised = Math.max(2 * sweeps, Math.ceil(MIXING_TIMES_PER_DRAW * time));
  return {
    text: `${evidence} That is too few for uniform draws: use ${id}:sweeps=${advised}.`,
    warning: true,
  };
}
