// The niche model of Williams & Martinez (2000): each species eats all that lie in one interval of an axis.
import type { Random } from '@foodweb/core';

export interface Niche {
  /** The species' own place on the axis, from 0 to 1. */
  readonly value: number;
  /** The interval that it feeds on. */
  readonly centre: number;
  readonly range: number;
}

/** As [prey, predator]. */
export type Pair = [number, number];

const MOST_ROUNDS = 100;

function drawNiche(value: number, connectance: number, random: Random): Niche {
  // Beta(1, β) has the mean 2 × connectance.
  const range = value * (1 - (1 - random()) ** (1 / (1 / (2 * connectance) - 1)));
  const centre = range / 2 + random() * (Math.min(value, 1 - range / 2) - range / 2);
  return { value, centre, range };
}

/** In the order of their values. The lowest has no range, so that one species is basal. */
export function drawNiches(count: number, connectance: number, random: Random): Niche[] {
  const values = Float64Array.from({ length: count }, () => random()).sort();
  return Array.from(values, (value, s) =>
    s === 0 ? { value, centre: 0, range: 0 } : drawNiche(value, connectance, random),
  );
}

export function linksOf(niches: readonly Niche[]): Pair[] {
  const links: Pair[] = [];
  for (let predator = 1; predator < niches.length; predator++) {
    const { centre, range } = niches[predator];
    for (let prey = 0; prey < niches.length; prey++)
      if (Math.abs(niches[prey].value - centre) <= range / 2) links.push([prey, predator]);
  }
  return links;
}

/** The species that have the same prey and the same predators as an earlier one. */
function trophicTwins(count: number, links: readonly Pair[]): number[] {
  const neighbours = Array.from({ length: count }, () => ({ prey: '', predators: '' }));
  for (const [prey, predator] of links) {
    neighbours[predator].prey += `${prey} `;
    neighbours[prey].predators += `${predator} `;
  }
  const seen = new Set<string>();
  const twins: number[] = [];
  neighbours.forEach(({ prey, predators }, s) => {
    const key = `${prey}/${predators}`;
    if (seen.has(key)) twins.push(s);
    seen.add(key);
  });
  return twins;
}

/** The links, once each trophically identical species is replaced by a new one. Undefined if they keep coming. */
export function linksWithoutTwins(
  first: readonly Niche[],
  connectance: number,
  random: Random,
): Pair[] | undefined {
  const niches = [...first];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const links = linksOf(niches);
    const twins = trophicTwins(niches.length, links);
    if (twins.length === 0) return links;
    for (const s of twins) niches[s] = drawNiche(random(), connectance, random);
    niches.sort((a, b) => a.value - b.value);
  }
  return undefined;
}
