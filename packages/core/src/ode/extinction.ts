import type { Step } from '@foodweb/numerics/ode';

/** Within one accurate step, a species cannot dip by this factor below both its ends. */
const FAR_ABOVE = 1e3;
const PROBES = 8;
const REFINEMENTS = 40;

/** The first time within a step at which a living species falls to its threshold. */
export function firstExtinction(
  step: Step,
  threshold: Float64Array,
  alive: Uint8Array,
): { species: number; time: number } | undefined {
  let first: { species: number; time: number } | undefined;
  for (let species = 0; species < alive.length; species++) {
    const least = threshold[species];
    if (
      alive[species] === 0 ||
      Math.min(step.before[species], step.after[species]) > FAR_ABOVE * least
    )
      continue;
    const time = crossing(step, species, least);
    if (time !== undefined && (first === undefined || time < first.time)) first = { species, time };
  }
  return first;
}

function crossing(step: Step, species: number, threshold: number): number | undefined {
  const excess = (time: number): number =>
    (time >= step.to ? step.after[species] : step.valueAt(species, time)) - threshold;
  const spacing = (step.to - step.from) / PROBES;
  let lowest = step.from;
  let least = step.before[species] - threshold;
  for (let probe = 1; probe <= PROBES && least > 0; probe++) {
    const time = probe === PROBES ? step.to : step.from + probe * spacing;
    const value = excess(time);
    if (value < least) {
      lowest = time;
      least = value;
    }
  }
  let above = Math.max(step.from, lowest - spacing);
  // A trough may reach the threshold between two probes.
  if (least > 0 && least < threshold)
    lowest = trough(excess, above, Math.min(step.to, lowest + spacing));
  if (excess(lowest) > 0) return undefined;
  for (let k = 0; k < REFINEMENTS; k++) {
    const middle = (above + lowest) / 2;
    if (excess(middle) > 0) above = middle;
    else lowest = middle;
  }
  return lowest;
}

function trough(height: (time: number) => number, from: number, to: number): number {
  let left = from;
  let right = to;
  for (let k = 0; k < REFINEMENTS; k++) {
    const third = (right - left) / 3;
    if (height(left + third) < height(right - third)) right -= third;
    else left += third;
  }
  return (left + right) / 2;
}
