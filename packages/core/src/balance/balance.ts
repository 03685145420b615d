import { NoSolutionError } from '../errors.ts';
import { requireTraits, type Trait } from '../model/needs.ts';
import { formatNumber, listOf, percent } from '../text/phrases.ts';
import { flowTotals } from '../web/flows.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { hasTrait, linkTrait } from '../web/traits.ts';
import { type Budget, statedBudget } from './budget.ts';
import { USUAL_INTAKE_SHARE, intakeShares } from './intake-shares.ts';
import { SteadyStates } from './steady-states.ts';

/** A steady state of a web, to which the deterministic models are calibrated. */
export interface ReferenceState {
  readonly biomass: Float64Array;
  readonly flows: Float64Array;
  /** Where the state came from and what moved, for the user to read. */
  readonly assumptions: readonly string[];
}

export const BALANCE_NEEDS: readonly Trait[] = ['biomass', 'losses', 'assimilation'];

/** Every trait in dB/dt = net + I − E − m·B. */
export const BALANCE_TRAITS: readonly Trait[] = [
  ...BALANCE_NEEDS,
  'digestibility',
  'import',
  'export',
  'harvest',
];

/** Stated flows that balance this closely differ from a steady state only by their rounding. */
const ROUNDED = 1e-4;

let sharedStates: Map<FoodWeb, ReferenceState> | undefined;

/** Does `action`, within which each web is balanced only once, however many models ask. */
export function sharingBalances<Result>(action: () => Result): Result {
  const outer = sharedStates;
  sharedStates = outer ?? new Map();
  try {
    return action();
  } finally {
    sharedStates = outer;
  }
}

/**
 * The web's reference state. It takes the links' own flows if they balance. Otherwise it takes the
 * nearest biomass that has steady flows on every link, and the central ones among those flows.
 */
export function balance(web: FoodWeb): ReferenceState {
  const state = sharedStates?.get(web) ?? findBalance(web);
  sharedStates?.set(web, state);
  return { ...state, biomass: state.biomass.slice(), flows: state.flows.slice() };
}

function findBalance(web: FoodWeb): ReferenceState {
  requireTraits(web, BALANCE_NEEDS, 'The mass balance');
  const budget = statedBudget(web);
  const assumptions: string[] = [];
  const stated = web.links.filter((link) => hasTrait(link, 'flow')).length;
  if (stated > 0 && stated === web.links.length) {
    const flows = linkTrait(web, 'flow');
    const unbalanced = unbalancedSpecies(web, budget, flows);
    const exact = unbalanced.length === 0 ? new SteadyStates(web, budget).near(flows) : undefined;
    if (exact !== undefined) {
      const origin = "The reference state is the web's own biomass and flows, less their rounding.";
      return { ...exact, assumptions: [origin] };
    }
    const where = unbalanced.length > 0 ? ` for ${listOf(unbalanced)}` : '';
    assumptions.push(`The stated flows do not balance${where}, so they were not used.`);
  } else if (stated > 0) {
    assumptions.push(`Only ${stated} of ${web.links.length} links state a flow, so none was used.`);
  }

  if (!budget.supported.includes(true)) {
    throw new NoSolutionError(
      'The web has no steady state, since no living species has an import.',
    );
  }
  const shares = intakeShares(web, budget);
  const state = new SteadyStates(web, budget).central(shares);
  return {
    ...state,
    assumptions: [...assumptions, ...describe(web, budget, shares, state.biomass)],
  };
}

function unbalancedSpecies(web: FoodWeb, budget: Budget, flows: Float64Array): string[] {
  const { assimilated, eaten } = flowTotals(web, flows);
  return web.species.flatMap(({ name }, s) => {
    const gains = assimilated[s] + budget.imports[s];
    const costs = eaten[s] + budget.exports[s] + budget.mortality[s] * budget.biomass[s];
    return Math.abs(gains - costs) > ROUNDED * Math.max(gains, costs) ? [name] : [];
  });
}

function describe(
  web: FoodWeb,
  budget: Budget,
  shares: Float64Array,
  biomass: Float64Array,
): string[] {
  const moved: string[] = [];
  const relaxed: string[] = [];
  const unfed: string[] = [];
  web.species.forEach(({ name }, s) => {
    const stated = budget.biomass[s];
    const change = biomass[s] / stated - 1;
    if (!budget.supported[s]) unfed.push(name);
    else if (Math.abs(change) > 1e-9) {
      const signed = `${change > 0 ? '+' : ''}${percent(change)}`;
      moved.push(`${name} from ${formatNumber(stated)} to ${formatNumber(biomass[s])} (${signed})`);
    }
    if (shares[s] > USUAL_INTAKE_SHARE) relaxed.push(`${name} (${percent(shares[s], 3)})`);
  });
  const usual = percent(USUAL_INTAKE_SHARE);
  const satiable = budget.satiation.some(Number.isFinite);
  return [
    moved.length === 0
      ? 'The web balances at its stated biomass, which is the reference state.'
      : `The web does not balance as stated. Its reference state moves ${listOf(moved, Infinity)}.`,
    `Reference flows are the central ones among all that balance${satiable ? `, with intake at most ${usual} of satiation` : ''}.`,
    ...(relaxed.length > 0
      ? [
          `Some species cannot live on ${usual} of satiation, and may eat more: ${listOf(relaxed, Infinity)}.`,
        ]
      : []),
    ...(unfed.length > 0
      ? [
          `The reference state leaves out ${listOf(unfed, Infinity)}, for want of biomass or of a food chain from an import.`,
        ]
      : []),
  ];
}
