import type { Random } from '@foodweb/core';
import type { Problem, Solution } from '../problem.ts';
import { Regime } from './regime.ts';

/**
 * Lemke's method. A surcharge on every link starts so high that nothing flows, and is lowered to
 * zero while links come into use and species run out, one at a time.
 *
 * A calibrated web is full of ties, so the path follows data that are perturbed by `tieBreak`. The
 * regime that it ends in is then solved with the true data. The caller must verify the result.
 */
export function lemke(problem: Problem, tieBreak: number, random: Random): Solution | undefined {
  const regime = new Regime(problem);
  const constants = new Float64Array([...problem.baseCost, ...problem.supply]);
  const scales = new Float64Array([...problem.costScale, ...problem.flowScale]);
  const cover = covering(problem, random);
  const value = new Float64Array(constants.length);
  const rate = new Float64Array(constants.length);

  regime.solve(
    constants.map((constant, pair) => constant + tieBreak * (0.5 + random()) * scales[pair]),
    value,
  );
  regime.solve(cover, rate);
  let surcharge = 0;
  let entering = -1;
  value.forEach((amount, pair) => {
    if (amount < 0 && -amount / rate[pair] > surcharge) {
      surcharge = -amount / rate[pair];
      entering = pair;
    }
  });
  for (let pair = 0; pair < value.length; pair++) value[pair] += surcharge * rate[pair];

  for (let pivots = 0; surcharge > 0; pivots++) {
    value[entering] = 0;
    if (pivots > 1000 + 50 * value.length || !regime.flip(entering)) return undefined;
    // The path goes whichever way makes the new unknown grow. In a singular regime it is level.
    const regular = regime.solve(cover, rate);
    const sign = Math.sign(rate[entering]);
    if (sign === 0) return undefined;
    let length = regular && sign < 0 ? surcharge : Infinity;
    for (let pair = 0; pair < value.length; pair++) {
      const fall = -sign * rate[pair];
      if (fall > 0 && value[pair] < length * fall) {
        length = Math.max(0, value[pair] / fall);
        entering = pair;
      }
    }
    if (length === Infinity) return undefined;
    for (let pair = 0; pair < value.length; pair++) value[pair] += length * sign * rate[pair];
    if (regular) surcharge += length * sign;
  }

  if (!regime.solve(constants, value)) return undefined;
  const part = (from: number, to: number, flipped: number): Float64Array =>
    value
      .slice(from, to)
      .map((amount, k) => (regime.flipped[from + k] === flipped && amount > 0 ? amount : 0));
  const links = problem.prey.length;
  return {
    flows: part(0, links, 1),
    biomass: part(links, value.length, 0),
    multipliers: part(links, value.length, 1),
  };
}

/** Per unit of surcharge: the rise in each link's cost, then a subsidy to each species with a net export. */
function covering(problem: Problem, random: Random): Float64Array {
  const { prey, accessibility, mortality, costScale } = problem;
  // The subsidy outlasts the surcharge, so that food is flowing before an exporter needs it.
  const subsidy = problem.supply.map((supply) => Math.max(0, -supply) * 10 * (1 + random()));
  const rise = costScale.map(
    (scale, link) =>
      scale * (1 + random()) + (accessibility[link] * subsidy[prey[link]]) / mortality[prey[link]],
  );
  return new Float64Array([...rise, ...subsidy]);
}
