import {
  type FoodWeb,
  type Model,
  type Simulator,
  formatNumber,
  listOf,
  speciesTrait,
} from '@foodweb/core';
import { z } from 'zod';
import type { NdndOptions } from '../ndnd/ndnd.ts';
import { uniformFlows } from '../ndnd/uniform-flows.ts';
import { PLANQUE_2014 } from '../references.ts';
import { SAMPLING_OPTIONS } from '../run/null-options.ts';
import { NULL_NEEDS, nullSimulator } from '../run/null-simulator.ts';
import { Anchor } from './anchor.ts';
import { calibrateAnchored } from './calibrate.ts';

export interface AnchoredOptions extends NdndOptions {
  readonly availability: number;
  readonly maxInertia: number;
}

/** NDND with limits that keep it near the web's reference state. It is our own, and unpublished. */
export const anchored: Model<AnchoredOptions> = {
  id: 'anchored',
  summary:
    'Null model that stays with the web: as ndnd, but predation keeps its stated mean (unpublished)',
  description:
    "foodweb's own unpublished variant of non-deterministic network dynamics, in which flows are drawn uniformly from all that mass balance, satiation, inertia, refuge and the availability of prey allow, so that losses to predators follow the prey's biomass on average",
  references: [PLANQUE_2014],
  derivedTraits: ['referenceHarvest'],
  followsCatch: true,
  options: z.object({
    ...SAMPLING_OPTIONS,
    availability: z
      .number()
      .positive()
      .max(1e6)
      .default(1)
      .describe(
        'Multiplies the limit on predation; at 1, predation mortality keeps its stated mean',
      ),
    maxInertia: z
      .number()
      .min(0)
      .default(Math.LN2)
      .describe('The greatest inertia; at ln 2, a biomass can halve or double in a year'),
  }),
  needs: () => [...NULL_NEEDS],
  calibrate: calibrateAnchored,
  prepare,
};

function prepare(uncalibrated: FoodWeb, options: AnchoredOptions): Simulator {
  const web = calibrateAnchored(uncalibrated);
  return nullSimulator(web, options, {
    id: anchored.id,
    assumptions: assumptionsOf(web, options),
    extraTraits: ['flow'],
    ...uniformFlows(web, options.sweeps, new Anchor(web, options)),
  });
}

function assumptionsOf(web: FoodWeb, { availability, maxInertia }: AnchoredOptions): string[] {
  const inertia = speciesTrait(web, 'inertia');
  const lowered = web.species.filter((_, s) => inertia[s] > maxInertia).map(({ name }) => name);
  const assumptions = [
    "The anchored null is foodweb's own, and is unpublished. It starts at the reference state.",
    `Losses to predators follow the prey's biomass on average, with an availability of ${formatNumber(availability)}. A link with no reference flow stays at 0.`,
    'Only harvest above the stated one lets a biomass fall faster than its inertia.',
  ];
  if (lowered.length > 0)
    assumptions.push(
      `Inertia is lowered to ${formatNumber(maxInertia)} (maxInertia) for ${listOf(lowered, Infinity)}.`,
    );
  return assumptions;
}
