import {
  type Conflict,
  Polytope,
  type Sum,
  findInterior,
  keepOptimalFace,
  minimise,
  moveToCentre,
  refine,
} from '@foodweb/numerics/simplex';
import { NoSolutionError } from '../errors.ts';
import { listOf } from '../text/phrases.ts';
import { intakeSums, netSums } from '../web/flows.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { dietLinks, predationLinks } from '../web/structure.ts';
import type { Budget } from './budget.ts';

interface SteadyState {
  readonly biomass: Float64Array;
  readonly flows: Float64Array;
}

/**
 * When biomass has to move, "in use" needs a floor: each link keeps this part of its even share,
 * and each species this part of its biomass. Lower floors are tried only if a higher one fails.
 */
const FLOORS = [1e-2, 1e-5, 1e-9];
/** How far rounded flows and biomass may be moved to make them balance exactly. */
const NUDGES = [1e-12, 1e-9, 1e-7, 1e-5, 1e-3];

/**
 * The steady states of a web, as a polytope. Its variables are the flows, then each species' rise
 * and fall from its stated biomass, then its balance, then its intake less what satiation allows.
 */
export class SteadyStates {
  private readonly web: FoodWeb;
  private readonly budget: Budget;
  /** The flow that each link would carry if its prey and its predator shared evenly. */
  private readonly evenFlow: Float64Array;

  constructor(web: FoodWeb, budget: Budget) {
    this.web = web;
    this.budget = budget;
    const [diets, predation] = [dietLinks(web), predationLinks(web)];
    this.evenFlow = Float64Array.from(web.links, ({ prey, predator }) =>
      Math.min(
        this.turnover(prey) / predation[prey].length,
        this.turnover(predator) / diets[predator].length,
      ),
    );
  }

  /** The exact steady state beside flows that balance but for rounding. */
  near(flows: Float64Array): SteadyState | undefined {
    const polytope = this.polytope();
    for (const biomassMoves of [false, true]) {
      for (const nudge of NUDGES) {
        this.bound(polytope, undefined, 0);
        flows.forEach((flow, link) => {
          polytope.lower[link] = flow * (1 - nudge);
          polytope.upper[link] = flow * (1 + nudge);
          polytope.value[link] = polytope.width[link] = flow;
        });
        if (biomassMoves) this.freeBiomass(polytope, nudge, nudge);
        if (findInterior(polytope) !== undefined) continue;
        moveToCentre(polytope);
        return this.stateOf(polytope);
      }
    }
    return undefined;
  }

  /** The central flows at the nearest biomass that has every link in use. */
  central(shares: Float64Array): SteadyState {
    const polytope = this.polytope(shares);
    this.bound(polytope, shares, 0);
    const balancesAsStated =
      findInterior(polytope) === undefined &&
      this.web.links.every((_, link) => !this.isOpen(link) || polytope.upper[link] > 0);
    if (!balancesAsStated) this.moveBiomass(polytope, shares);
    moveToCentre(polytope);
    return this.stateOf(polytope);
  }

  /** Minimises Σ |change| / biomass, and leaves the point inside the set of all best answers. */
  private moveBiomass(polytope: Polytope, shares: Float64Array): void {
    const cost = new Float64Array(polytope.size);
    this.budget.biomass.forEach((biomass, s) => {
      if (biomass > 0) cost[this.at('rise', s)] = cost[this.at('fall', s)] = 1 / biomass;
    });
    let conflict: Conflict | undefined;
    for (const floor of FLOORS) {
      this.bound(polytope, shares, floor);
      this.freeBiomass(polytope, Infinity, 1 - floor);
      conflict = findInterior(polytope);
      if (conflict !== undefined) continue;
      minimise(polytope, cost);
      keepOptimalFace(polytope, cost);
      conflict = findInterior(polytope);
      if (conflict === undefined) return;
    }
    const names = this.web.species
      .filter((_, s) => conflict?.bounds.some(({ variable }) => variable === this.at('balance', s)))
      .map((species) => species.name);
    throw new NoSolutionError(
      `The web has no steady state at any biomass: gains cannot match losses for ${listOf(names)}. Check import, export, losses and satiation.`,
    );
  }

  private at(block: 'rise' | 'fall' | 'balance' | 'intake', species: number): number {
    const position = ['rise', 'fall', 'balance', 'intake'].indexOf(block);
    return this.web.links.length + position * this.web.species.length + species;
  }

  private turnover(species: number): number {
    const { biomass, mortality } = this.budget;
    return biomass[species] * (mortality[species] || 1);
  }

  private isOpen(link: number): boolean {
    const { prey, predator } = this.web.links[link];
    return this.budget.supported[prey] && this.budget.supported[predator];
  }

  /** Intake allowed per unit of biomass; 0 stands for no limit. */
  private appetite(shares: Float64Array | undefined, species: number): number {
    const satiation = this.budget.satiation[species];
    return shares === undefined || satiation === Infinity ? 0 : shares[species] * satiation;
  }

  private polytope(shares?: Float64Array): Polytope {
    const lessChange = (sum: Sum, s: number, rate: number): Sum => [
      ...sum,
      { variable: this.at('rise', s), weight: -rate },
      { variable: this.at('fall', s), weight: rate },
    ];
    return new Polytope(this.at('balance', 0), [
      ...netSums(this.web).map((sum, s) => lessChange(sum, s, this.budget.mortality[s])),
      ...intakeSums(this.web).map((sum, s) => lessChange(sum, s, this.appetite(shares, s))),
    ]);
  }

  /** Sets the bounds for the stated biomass. */
  private bound(polytope: Polytope, shares: Float64Array | undefined, floor: number): void {
    const { lower, upper, width, value } = polytope;
    const { biomass, imports, exports, mortality, satiation, supported } = this.budget;
    this.evenFlow.forEach((even, link) => {
      lower[link] = floor * even;
      upper[link] = Infinity;
      width[link] = value[link] = even;
      if (!this.isOpen(link)) polytope.fix(link, 0);
    });
    // A loop that loses nothing could carry any flow. No other intake comes near this limit.
    const ample = 1e3 * imports.reduce((sum, rate, s) => sum + rate + this.turnover(s), 0);
    biomass.forEach((stated, s) => {
      polytope.fix(this.at('rise', s), 0);
      polytope.fix(this.at('fall', s), 0);
      const required = mortality[s] * stated + exports[s] - imports[s];
      polytope.fix(this.at('balance', s), supported[s] || shares === undefined ? required : 0);
      const intake = this.at('intake', s);
      const limited = shares !== undefined && satiation[s] < Infinity;
      lower[intake] = -Infinity;
      upper[intake] = limited ? this.appetite(shares, s) * stated : ample;
      width[intake] = this.turnover(s) || ample;
    });
  }

  private freeBiomass(polytope: Polytope, mostRise: number, mostFall: number): void {
    this.budget.biomass.forEach((stated, s) => {
      if (!this.budget.supported[s]) return;
      polytope.upper[this.at('rise', s)] = mostRise * stated;
      polytope.upper[this.at('fall', s)] = mostFall * stated;
      polytope.width[this.at('rise', s)] = polytope.width[this.at('fall', s)] = stated / 10;
    });
  }

  private stateOf(polytope: Polytope): SteadyState {
    refine(polytope);
    const read = (variable: number): number => polytope.valueWithinBounds(variable);
    return {
      biomass: this.budget.biomass.map((stated, s) =>
        this.budget.supported[s] ? stated + read(this.at('rise', s)) - read(this.at('fall', s)) : 0,
      ),
      flows: this.evenFlow.map((_, link) => read(link)),
    };
  }
}
