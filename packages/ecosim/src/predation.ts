import { type FoodWeb, dietLinks } from '@foodweb/core';
import { consumption, predatorTerm, preyTerm, termSlope } from './foraging-arena/consumption.ts';
import type { Parameters } from './parameters.ts';
import type { Pool } from './pool.ts';

/**
 * The flows on the links of one web. Links are laid out in arenas. An arena is a run of one
 * predator's links with one vulnerability, which therefore share their predator's term.
 */
export class Predation {
  /** What each group eats on its links, and what is eaten of it, at the biomass last given. */
  readonly intake: Float64Array;
  readonly eaten: Float64Array;
  private readonly parameters: Parameters;
  private readonly arenaEnd: Int32Array;
  private readonly predator: Int32Array;
  private readonly vulnerability: Float64Array;
  private readonly link: Int32Array;
  private readonly prey: Int32Array;
  private readonly referenceFlow: Float64Array;
  private readonly preyTerms: Float64Array;
  private readonly preySlopes: Float64Array;

  constructor(web: FoodWeb, parameters: Parameters) {
    const size = web.species.length;
    this.parameters = parameters;
    this.intake = new Float64Array(size);
    this.eaten = new Float64Array(size);
    this.preyTerms = new Float64Array(size);
    this.preySlopes = new Float64Array(size);
    this.link = new Int32Array(web.links.length);
    this.prey = new Int32Array(web.links.length);
    this.referenceFlow = new Float64Array(web.links.length);
    const arenas: { end: number; predator: number; vulnerability: number }[] = [];
    let k = 0;
    dietLinks(web).forEach((diet, predator) => {
      for (const link of diet) {
        const vulnerability = parameters.linkVulnerability[link];
        this.link[k] = link;
        this.prey[k] = web.links[link].prey;
        this.referenceFlow[k] = parameters.referenceFlow[link];
        k++;
        const last = arenas.at(-1);
        if (last?.predator === predator && last.vulnerability === vulnerability) last.end = k;
        else arenas.push({ end: k, predator, vulnerability });
      }
    });
    this.arenaEnd = new Int32Array(arenas.map(({ end }) => end));
    this.predator = new Int32Array(arenas.map(({ predator }) => predator));
    this.vulnerability = new Float64Array(arenas.map(({ vulnerability }) => vulnerability));
  }

  /** Works out `intake` and `eaten`. `relative` is biomass over that in Ecopath. */
  update(relative: Float64Array): void {
    const { arenaEnd, predator, vulnerability, prey, referenceFlow, preyTerms, intake, eaten } =
      this;
    const { handling } = this.parameters;
    for (let s = 0; s < relative.length; s++) {
      preyTerms[s] = preyTerm(relative[s], handling);
      intake[s] = 0;
      eaten[s] = 0;
    }
    for (let arena = 0, k = 0; arena < arenaEnd.length; arena++) {
      const term = predatorTerm(relative[predator[arena]], vulnerability[arena]);
      let sum = 0;
      for (const end = arenaEnd[arena]; k < end; k++) {
        const i = prey[k];
        const flow = consumption(referenceFlow[k], term, preyTerms[i]);
        sum += flow;
        eaten[i] += flow;
      }
      intake[predator[arena]] += sum;
    }
  }

  /** Adds each link's flow, times `weight`, to its place in `flows`. */
  addFlows(relative: Float64Array, weight: number, flows: Float64Array): void {
    const { arenaEnd, predator, vulnerability, link, prey, referenceFlow, preyTerms } = this;
    const { handling } = this.parameters;
    for (let s = 0; s < relative.length; s++) preyTerms[s] = preyTerm(relative[s], handling);
    for (let arena = 0, k = 0; arena < arenaEnd.length; arena++) {
      const term = weight * predatorTerm(relative[predator[arena]], vulnerability[arena]);
      for (const end = arenaEnd[arena]; k < end; k++)
        flows[link[k]] += consumption(referenceFlow[k], term, preyTerms[prey[k]]);
    }
  }

  /**
   * Adds the slopes of the flows in each biomass to a Jacobian. A flow takes from its prey, and
   * gives its predator the share g. Each pool gets its share of that predator's food.
   */
  addJacobian(relative: Float64Array, pools: readonly Pool[], matrix: Float64Array): void {
    const { arenaEnd, predator, vulnerability, prey, referenceFlow, preyTerms, preySlopes } = this;
    const { handling, biomassUnit, growthEfficiency } = this.parameters;
    const size = relative.length;
    for (let s = 0; s < size; s++) {
      preyTerms[s] = preyTerm(relative[s], handling);
      preySlopes[s] = termSlope(relative[s], handling) / biomassUnit[s];
    }
    for (let arena = 0, start = 0; arena < arenaEnd.length; arena++) {
      const j = predator[arena];
      const end = arenaEnd[arena];
      const term = predatorTerm(relative[j], vulnerability[arena]);
      const slope = termSlope(relative[j], vulnerability[arena]) / biomassUnit[j];
      let intakeSlope = 0;
      for (let k = start; k < end; k++) {
        const i = prey[k];
        const byPrey = consumption(referenceFlow[k], term, preySlopes[i]);
        const byPredator = consumption(referenceFlow[k], slope, preyTerms[i]);
        matrix[i * size + i] -= byPrey;
        matrix[i * size + j] -= byPredator;
        matrix[j * size + i] += growthEfficiency[j] * byPrey;
        intakeSlope += byPredator;
      }
      matrix[j * size + j] += growthEfficiency[j] * intakeSlope;
      for (const { index, perFood } of pools) {
        const share = growthEfficiency[index] * perFood[j];
        for (let k = start; k < end; k++)
          matrix[index * size + prey[k]] += consumption(
            referenceFlow[k],
            share * term,
            preySlopes[prey[k]],
          );
        matrix[index * size + j] += share * intakeSlope;
      }
      start = end;
    }
  }
}
