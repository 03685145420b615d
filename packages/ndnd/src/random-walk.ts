import {
  type FoodWeb,
  type Model,
  NoSolutionError,
  type RunRequest,
  type Trajectory,
  blankTrajectory,
  formatNumber,
  normal,
  speciesTrait,
  zeroBiomassEvents,
} from '@foodweb/core';
import { z } from 'zod';
import { MULLON_2009 } from './references.ts';

/** The least number that still has full precision. */
const LEAST_NORMAL = 2 ** -1022;

/** The unconstrained first attempt of Mullon et al. 2009. */
export const randomWalk: Model<object> = {
  id: 'random-walk',
  summary: 'Null model with no constraints: each biomass is multiplied by a lognormal every year',
  description: 'a lognormal random walk',
  references: [MULLON_2009],
  options: z.object({}),
  needs: () => ['biomass', 'inertia'],
  prepare: (web) => ({
    assumptions: [
      'Each yearly factor has median 1, and its log-sd is the inertia. There are no flows, so links, import, export, harvest, refuge, ceiling, forcing and noise play no part.',
    ],
    run: (request) => walk(web, request),
  }),
};

function walk(web: FoodWeb, request: RunRequest): Trajectory {
  const { time, biomass } = blankTrajectory(web, request);
  const spread = speciesTrait(web, 'inertia').map((inertia) => inertia * Math.sqrt(request.step));
  const count = spread.length;
  biomass.set(speciesTrait(web, 'biomass'));
  for (let at = count; at < biomass.length; at++) {
    const before = biomass[at - count];
    const factor = Math.exp(spread[at % count] * normal(request.random));
    if (before === 0) continue;
    biomass[at] = before * factor;
    if (!(biomass[at] >= LEAST_NORMAL && biomass[at] < Infinity)) {
      const when = formatNumber(time[Math.floor(at / count)], 6);
      throw new NoSolutionError(
        `At time ${when}, the biomass of ${web.species[at % count].name} left the range of floating point. Use fewer years or less inertia.`,
      );
    }
  }
  return { time, biomass, events: zeroBiomassEvents(web, { time, biomass }) };
}
