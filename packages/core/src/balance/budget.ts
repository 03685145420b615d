import { linkEfficiencies } from '../web/flows.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { reachedFrom } from '../web/structure.ts';
import { speciesTrait } from '../web/traits.ts';

/** The terms of dB/dt = net + I − E − m·B that the web states, by species. */
export interface Budget {
  readonly biomass: Float64Array;
  readonly imports: Float64Array;
  readonly exports: Float64Array;
  /** m: losses and harvest. */
  readonly mortality: Float64Array;
  /** Infinite where the web gives none. */
  readonly satiation: Float64Array;
  /** γκ, by link. */
  readonly efficiency: Float64Array;
  /** Whether a species can be steady above zero: it is alive, and is fed or has no costs. */
  readonly supported: readonly boolean[];
}

export function statedBudget(web: FoodWeb): Budget {
  const biomass = speciesTrait(web, 'biomass');
  const imports = speciesTrait(web, 'import');
  const exports = speciesTrait(web, 'export');
  const harvest = speciesTrait(web, 'harvest');
  const mortality = speciesTrait(web, 'losses').map((losses, s) => losses + harvest[s]);
  const efficiency = linkEfficiencies(web);
  const fed = reachedFrom(
    web,
    web.species.map((_, s) => imports[s] > 0 && biomass[s] > 0),
    (link) => efficiency[link] > 0 && biomass[web.links[link].predator] > 0,
  );
  const preyedOn = new Set(web.links.map((link) => link.prey));
  const supported = fed.map(
    (isFed, s) => isFed || (biomass[s] > 0 && mortality[s] + exports[s] === 0 && !preyedOn.has(s)),
  );
  const satiation = speciesTrait(web, 'satiation', Infinity);
  return { biomass, imports, exports, mortality, satiation, efficiency, supported };
}
