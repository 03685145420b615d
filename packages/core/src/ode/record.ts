import type { Step } from '@foodweb/numerics/ode';
import { TIME_ROUNDING } from '../forcing/conditions.ts';
import type { RunRequest } from '../model/model.ts';
import { type Trajectory, blankTrajectory, rowOf } from '../model/trajectory.ts';
import type { Community } from './community.ts';

/** Gauss–Legendre nodes and weights on [0, 1]. */
const GAUSS = {
  2: { nodes: [0.2113248654051871, 0.7886751345948129], weights: [0.5, 0.5] },
  3: { nodes: [0.1127016653792583, 0.5, 0.8872983346207417], weights: [5 / 18, 8 / 18, 5 / 18] },
  4: {
    nodes: [0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262],
    weights: [0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692],
  },
  5: {
    nodes: [0.046910077030668, 0.2307653449471585, 0.5, 0.7692346550528415, 0.953089922969332],
    weights: [
      0.1184634425280945, 0.2393143352496832, 0.2844444444444446, 0.2393143352496832,
      0.1184634425280945,
    ],
  },
};

/**
 * Runs a community, and reads the rows from within the integrator's steps. The integrator never
 * sees the output step, which therefore cannot change the result.
 */
export function record(
  community: Community,
  request: RunRequest,
  yearsPerTimeUnit: number,
): Trajectory {
  const { equations } = community;
  const trajectory = blankTrajectory(equations.web, request);
  const { time, biomass, flows, catches } = trajectory;
  const count = equations.size;
  const links = equations.web.links.length;
  let harvested: number[] = [];
  let row = 0;

  const accumulate = (step: Step, from: number, to: number): void => {
    const { nodes, weights } = GAUSS[step.nodes];
    const { harvest } = equations.conditions;
    for (let k = 0; k < nodes.length; k++) {
      const weight = (weights[k] * (to - from)) / request.step;
      const state = community.biomassAt(step, from + nodes[k] * (to - from));
      equations.addFlows(state, weight);
      for (const s of harvested)
        catches[row * count + s] += weight * yearsPerTimeUnit * harvest[s] * state[s];
    }
  };
  const watch = (step: Step, until: number): boolean => {
    for (let from = step.from; from < until && row + 1 < time.length; from = time[row]) {
      accumulate(step, from, Math.min(until, time[row + 1]));
      // A step can fall short of a row's time by rounding.
      if (time[row + 1] > until * (1 + 1e-14)) break;
      equations.takeFlows(rowOf(flows, links, row));
      row++;
      biomass.set(community.biomassAt(step, time[row]), row * count);
    }
    return true;
  };

  biomass.set(community.biomass);
  const end = time[time.length - 1];
  while (community.time < end) {
    const change = request.forcing.nextChange(community.time);
    const until = change > end - TIME_ROUNDING ? end : change;
    community.setConditions(request.forcing.at(community.time));
    harvested = positivePlaces(equations.conditions.harvest);
    // An extinction interrupts the integration, but must not set the harvest anew.
    while (community.time < until) community.advance(until, watch);
  }
  return { ...trajectory, events: community.events };
}

function positivePlaces(values: Float64Array): number[] {
  const places: number[] = [];
  for (let k = 0; k < values.length; k++) if (values[k] > 0) places.push(k);
  return places;
}
