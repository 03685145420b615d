// A network of flows, as in ecological network analysis, holds more than feeding: inputs, respiration and detritus.
import { InputError, type TraitValue, listOf } from '@foodweb/core';
import type { ReadOptions } from '../source.ts';
import type { Arc, Graph, GraphNode } from './graph.ts';

/** In the order of their usual numbers, 1 to 5. */
export const ROLES = ['living', 'detritus', 'input', 'output', 'respiration'] as const;
export type Role = (typeof ROLES)[number];

export interface Compartment extends GraphNode {
  readonly role: Role;
}

export interface FlowNetwork extends Graph {
  readonly nodes: readonly Compartment[];
}

/** Keeps the arcs that are feeding. The others become import, export and losses, so a balanced network stays steady. */
export function foldFlows(
  file: string,
  { titles, nodes, arcs }: FlowNetwork,
  { warn }: ReadOptions,
): Graph {
  const isSpecies = (n: number): boolean =>
    nodes[n].role === 'living' || nodes[n].role === 'detritus';
  const amounts = nodes.map(() => ({ import: 0, export: 0, lost: 0 }));
  const feeding: Arc[] = [];
  for (const arc of arcs) {
    const { from, to, values, place } = arc;
    if (isSpecies(from) && nodes[to].role === 'living') {
      feeding.push(arc);
      continue;
    }
    const flow = values.get('flow') ?? 0;
    const label = `${place} (${nodes[from].name} → ${nodes[to].name})`;
    if (typeof flow !== 'number' || flow < 0)
      throw new InputError(`${label}: flow must be a number, 0 or more, not ${flow}.`);
    if (nodes[to].role === 'input' || (!isSpecies(from) && nodes[from].role !== 'input'))
      throw new InputError(
        `${label}: nothing can flow into the input, or out of the output or respiration.`,
      );
    if (isSpecies(to)) amounts[to].import += flow;
    amounts[from][nodes[to].role === 'output' ? 'export' : 'lost'] += flow;
  }

  const hasFlows = arcs.some(({ values }) => values.has('flow'));
  const consumers = new Set(feeding.map(({ to }) => to));
  const kept = [...nodes.keys()].filter(isSpecies);
  const weightless: string[] = [];
  const species = kept.map((n): GraphNode => {
    if (!hasFlows) return nodes[n];
    const values = new Map<string, TraitValue>(nodes[n].values);
    const biomass = Number(values.get('biomass') ?? 0);
    const { lost } = amounts[n];
    const exported = amounts[n].export + (biomass > 0 ? 0 : lost);
    if (amounts[n].import > 0) values.set('import', amounts[n].import);
    if (exported > 0) values.set('export', exported);
    if (biomass > 0) values.set('losses', lost / biomass);
    else if (lost > 0) weightless.push(nodes[n].name);
    if (consumers.has(n)) values.set('assimilation', 1);
    return { ...nodes[n], values };
  });

  const pools = nodes.filter(({ role }) => role === 'detritus').map(({ name }) => name);
  if (hasFlows)
    warn?.(`${file} does not state its unit of time, so its flows were read as per year.`);
  const assumptions = [
    hasFlows &&
      'Flows were read as per year. Respiration and flows to detritus are losses, so assimilation is 1.',
    pools.length > 0 &&
      `Detritus does not eat, so what flows into ${listOf(pools, Infinity)} is an import there, and no link.`,
    weightless.length > 0 &&
      `Losses are a rate per biomass, so they count as export for these, which have none: ${listOf(weightless, Infinity)}.`,
  ].filter((line) => line !== false);
  const positions = new Map(kept.map((n, position) => [n, position]));
  return {
    titles: { ...titles, assumptions },
    nodes: species,
    arcs: feeding.map((arc) => ({
      ...arc,
      from: positions.get(arc.from) ?? -1,
      to: positions.get(arc.to) ?? -1,
    })),
  };
}
