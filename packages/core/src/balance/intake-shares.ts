import { NoSolutionError } from '../errors.ts';
import { formatNumber } from '../text/phrases.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { dietLinks } from '../web/structure.ts';
import type { Budget } from './budget.ts';

/** A saturating response never reaches satiation, so a reference state keeps clear of it. */
export const USUAL_INTAKE_SHARE = 0.9;

/**
 * The share of its satiation that each species may eat in the reference state: the usual one, or
 * halfway from its least share to the whole if it cannot live on that.
 */
export function intakeShares(web: FoodWeb, budget: Budget): Float64Array {
  const { biomass, imports, exports, mortality, satiation, efficiency, supported } = budget;
  return Float64Array.from(dietLinks(web), (diet, s) => {
    const food = diet.filter((link) => supported[web.links[link].prey]);
    if (food.length === 0 || !supported[s]) return USUAL_INTAKE_SHARE;
    const mostGain = satiation[s] * Math.max(...food.map((link) => efficiency[link]));
    if (imports[s] <= exports[s] && mortality[s] >= mostGain) {
      const text = `${web.species[s].name} loses ${formatNumber(mortality[s])} times its biomass a year, but satiation and assimilation let it gain at most ${formatNumber(mostGain)}.`;
      throw new NoSolutionError(`The web has no steady state: ${text}`, {
        details: [{ text, species: s, trait: 'satiation' }],
      });
    }
    const asStated = (mortality[s] + (exports[s] - imports[s]) / biomass[s]) / mostGain;
    // Where not even satiation would do, the biomass will move to dilute the import or export.
    const least = asStated < 1 ? asStated : mortality[s] / mostGain;
    return least >= USUAL_INTAKE_SHARE && least < 1 ? (least + 1) / 2 : USUAL_INTAKE_SHARE;
  });
}
