import type { Problem } from '../problem.ts';
import { CANCELLATION, SparseSystem } from './sparse-system.ts';

/**
 * One choice from each complementary pair: which links are in use (no cost), and which species are
 * exhausted (no biomass). That makes the equations linear. Pairs are the links, then the species.
 */
export class Regime {
  /** 1 where the unknown is a link's flow and not its cost, or a species' multiplier and not its biomass. */
  readonly flipped: Uint8Array;
  private readonly problem: Problem;
  private readonly system: SparseSystem;
  private readonly used: number[] = [];

  constructor(problem: Problem) {
    this.problem = problem;
    this.flipped = new Uint8Array(problem.prey.length + problem.supply.length);
    // Costs involve only species, so at most one link more than there are species is ever in use.
    this.system = new SparseSystem(2 * problem.supply.length + 2);
  }

  /** Changes a pair's unknown. Returns false if that puts impossibly many links in use. */
  flip(pair: number): boolean {
    this.flipped[pair] ^= 1;
    if (pair >= this.problem.prey.length) return true;
    if (this.flipped[pair] === 1) this.used.push(pair);
    else this.used.splice(this.used.indexOf(pair), 1);
    return this.used.length <= this.problem.supply.length + 2;
  }

  /**
   * Writes each pair's unknown, given the `constants`: a base cost for each link, then a supply for
   * each species. If the equations are singular it returns false, and writes a null vector.
   */
  solve(constants: Float64Array, unknowns: Float64Array): boolean {
    const { problem, system, used } = this;
    const { prey, predator, efficiency, mortality, flowScale, costScale } = problem;
    const links = prey.length;
    const count = mortality.length;
    // The flows come first, since each is in only two equations.
    const first = used.length;
    system.reset(first + count);
    for (let s = 0; s < count; s++) {
      if (this.flipped[links + s] === 0)
        system.add(first + s, first + s, mortality[s] / flowScale[s]);
      system.rightSide[first + s] = constants[links + s] / flowScale[s];
    }
    for (let k = 0; k < first; k++) {
      const link = used[k];
      system.add(first + prey[link], k, 1 / flowScale[prey[link]]);
      system.add(first + predator[link], k, -efficiency[link] / flowScale[predator[link]]);
      system.add(k, first + prey[link], this.preyTerm(link) / costScale[link]);
      system.add(k, first + predator[link], this.predatorTerm(link) / costScale[link]);
      system.rightSide[k] = -constants[link] / costScale[link];
    }

    const regular = system.solve();
    for (let s = 0; s < count; s++) unknowns[links + s] = system.solution[first + s];
    for (let link = 0; link < links; link++) {
      const base = regular ? constants[link] : 0;
      const fromPrey = this.preyTerm(link) * unknowns[links + prey[link]];
      const fromPredator = this.predatorTerm(link) * unknowns[links + predator[link]];
      const cost = base + fromPrey + fromPredator;
      unknowns[link] =
        Math.abs(cost) > CANCELLATION * (Math.abs(fromPrey) + Math.abs(fromPredator)) ? cost : 0;
    }
    for (let k = 0; k < first; k++) unknowns[used[k]] = system.solution[k];
    return regular;
  }

  private preyTerm(link: number): number {
    const { prey, accessibility } = this.problem;
    return this.flipped[prey.length + prey[link]] === 1 ? 1 : -accessibility[link];
  }

  private predatorTerm(link: number): number {
    const { predator, efficiency, competition } = this.problem;
    return this.flipped[predator.length + predator[link]] === 1
      ? -efficiency[link]
      : competition[link];
  }
}
