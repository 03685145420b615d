import type { Step } from '@foodweb/numerics/ode';
import { TIME_ROUNDING } from '../forcing/conditions.ts';
import type { RunRequest } from '../model/model.ts';
import { type Trajectory, blankTrajectory, rowOf } from '../model/trajectory.ts';
import type { Community } from './community.ts';

/** Gauss–Legendre nodes and weights on [0, 1]. */
const GAUSS = {
  3: { nodes: [0.1127016653792583, 0.5, 0.8872983346207417], weights: [5 / 18, 8 / 18, 5 / 18] },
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
  const state = new Float64Array(count);
  let row = 0;

  const accumulate = (step: Step, from: number, to: number): void => {
    const { nodes, weights } = GAUSS[step.nodes];
    const { harvest } = equations.conditions;
    for (let k = 0; k < nodes.length; k++) {
      const weight = (weights[k] * (to - from)) / request.step;
      community.read(step, from + nodes[k] * (to - from), state);
      equations.addFlows(state, weight, rowOf(flows, equations.web.links.length, row));
      for (let s = 0; s < count; s++)
        catches[row * count + s] += weight * yearsPerTimeUnit * harvest[s] * state[s];
    }
  };
  const watch = (step: Step, until: number): boolean => {
    // The last step can fall short of the end by rounding.
    for (let from = step.from; row + 1 < time.length; from = time[row]) {
      accumulate(step, from, Math.max(from, Math.min(until, time[row + 1])));
      if (time[row + 1] > until * (1 + 1e-14)) break;
      row++;
      community.read(step, time[row], rowOf(biomass, count, row));
    }
    return true;
  };

  biomass.set(community.biomass);
  const end = time[time.length - 1];
  while (community.time < end) {
    const change = request.forcing.nextChange(community.time);
    const until = change > end - TIME_ROUNDING ? end : change;
    community.setConditions(request.forcing.at(community.time));
    // An extinction interrupts the integration, but must not set the harvest anew.
    while (community.time < until) community.advance(until, watch);
  }
  return { ...trajectory, events: community.events };
}
