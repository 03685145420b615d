import lpSolver from 'javascript-lp-solver';
import { requireTraits } from '../model/needs.ts';
import { flowTotals } from '../web/flows.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { BALANCE_NEEDS } from './balance.ts';
import { statedBudget } from './budget.ts';

// Its types describe a CommonJS module, but the ES module's default export is the solver itself.
const solver = 'default' in lpSolver ? lpSolver.default : lpSolver;

/** The solver rounds its answers to 1e-8, so smaller imbalances than this are not real. */
const NEGLIGIBLE = 1e-6;

/**
 * Why a web does not balance as stated: each species' surplus (+) or deficit (−) per year, under the
 * flows that come closest to steady without passing satiation. Undefined if the solver gives up.
 */
export function statedImbalance(web: FoodWeb): Float64Array | undefined {
  requireTraits(web, BALANCE_NEEDS, 'The mass balance');
  const { biomass, imports, exports, mortality, satiation, efficiency } = statedBudget(web);
  const required = biomass.map((stated, s) => mortality[s] * stated + exports[s] - imports[s]);
  const scale = biomass.map(
    (stated, s) => mortality[s] * stated + exports[s] + imports[s] || stated || 1,
  );
  const flowScale = web.links.map(({ prey, predator }) => Math.min(scale[prey], scale[predator]));

  // Each imbalance is |required| + worse − better. So no flow at all is a feasible start, and there
  // are no equalities: the solver can hang in phase 1, but never enters it here.
  const constraints: Record<string, { max: number }> = {};
  const variables: Record<string, Record<string, number>> = {};
  required.forEach((net, s) => {
    constraints[`surplus${s}`] = { max: (Math.abs(net) + net) / scale[s] };
    constraints[`deficit${s}`] = { max: (Math.abs(net) - net) / scale[s] };
    if (satiation[s] < Infinity)
      constraints[`intake${s}`] = { max: (satiation[s] * biomass[s]) / scale[s] };
    variables[`worse${s}`] = { imbalance: 1, [`surplus${s}`]: -1, [`deficit${s}`]: -1 };
    variables[`better${s}`] = { imbalance: -1, [`surplus${s}`]: 1, [`deficit${s}`]: 1 };
  });
  web.links.forEach(({ prey, predator }, link) => {
    const terms: Record<string, number> = {
      [`intake${predator}`]: flowScale[link] / scale[predator],
    };
    for (const [s, weight] of [
      [prey, -1],
      [predator, efficiency[link]],
    ]) {
      terms[`surplus${s}`] = (terms[`surplus${s}`] ?? 0) + (weight * flowScale[link]) / scale[s];
      terms[`deficit${s}`] = -terms[`surplus${s}`];
    }
    variables[`flow${link}`] = terms;
  });

  const answer: unknown = solver.Solve({
    optimize: 'imbalance',
    opType: 'min',
    constraints,
    variables,
  });
  const values = new Map<string, unknown>(Object.entries(answer ?? {}));
  if (values.get('feasible') !== true || values.get('bounded') !== true) return undefined;
  const flows = flowScale.map((unit, link) => unit * Number(values.get(`flow${link}`) ?? 0));
  const { assimilated, eaten } = flowTotals(web, flows);
  return required.map((net, s) => {
    const surplus = assimilated[s] - eaten[s] - net;
    return Math.abs(surplus) > NEGLIGIBLE * (scale[s] + eaten[s]) ? surplus : 0;
  });
}
