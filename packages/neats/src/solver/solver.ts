import {
  type Conditions,
  type FoodWeb,
  linkTrait,
  speciesTrait,
  statedConditions,
} from '@foodweb/core';
import { ActiveSet } from './active-set/active-set.ts';
import { pricePerBiomass } from './active-set/prices.ts';
import { nearestFlows } from './flows/nearest-flows.ts';
import { solveByLemke } from './lemke/attempts.ts';
import { linksOf } from './links.ts';
import { type Problem, type Solution, problemsOf } from './problem.ts';
import { ACCURACY, isWithin } from './residual.ts';

/** What a short cut must reach, or else Lemke's method is used. */
const SHORT_CUT_ACCURACY = ACCURACY / 100;

/** Verified equilibria of one calibrated web. None depends on those that were asked for before it. */
export class EquilibriumSolver {
  readonly problemUnder: (conditions: Conditions) => Problem;
  private readonly web: FoodWeb;
  private readonly reference: Solution;
  private readonly slopes: Float64Array | undefined;
  private stated: Solution | undefined;
  private activeSet: ActiveSet | undefined;

  constructor(web: FoodWeb) {
    this.web = web;
    const links = linksOf(web);
    this.problemUnder = problemsOf(web, links);
    this.slopes = pricePerBiomass(links, web.species.length);
    this.reference = {
      biomass: speciesTrait(web, 'referenceBiomass'),
      multipliers: new Float64Array(web.species.length),
      flows: linkTrait(web, 'flow'),
    };
  }

  /** One equilibrium on its own. */
  solve(problem: Problem): Solution {
    if (this.isReferenceValid(problem)) return this.reference;
    return this.withNearestFlows(problem, solveByLemke(this.web, problem));
  }

  /** The equilibrium under the web's own conditions. Do not change its arrays. */
  solveStated(): Solution {
    this.stated ??= this.solve(this.problemUnder(statedConditions(this.web)));
    return this.stated;
  }

  /** One equilibrium of many. Where biomass is unique, it is much faster to start from the stated one. */
  solveFromStated(problem: Problem): Solution {
    if (this.slopes === undefined) return this.solve(problem);
    if (this.isReferenceValid(problem)) return this.reference;
    this.activeSet ??= new ActiveSet(
      this.slopes,
      this.problemUnder(statedConditions(this.web)),
      this.solveStated(),
    );
    const found = this.activeSet.solve(problem);
    const isValid = found !== undefined && isWithin(SHORT_CUT_ACCURACY, problem, found);
    return isValid ? this.withNearestFlows(problem, found) : this.solve(problem);
  }

  /** Where there are several equilibria, the one that the web was calibrated to comes first. */
  private isReferenceValid(problem: Problem): boolean {
    return isWithin(SHORT_CUT_ACCURACY, problem, this.reference);
  }

  private withNearestFlows(problem: Problem, vertex: Solution): Solution {
    const flows = nearestFlows(this.web, problem, vertex);
    if (flows === vertex.flows) return vertex;
    const chosen = { biomass: vertex.biomass, multipliers: vertex.multipliers, flows };
    return isWithin(ACCURACY, problem, chosen) ? chosen : vertex;
  }
}
