import type { CompiledModel } from '../system/compile.ts';
import { bindingLimits, boundingRows, boundsOf } from './bounds.ts';
import { Draws, momentsOf, spreadOf } from './draws.ts';
import { controlsOf, dietsOf, labelsOf } from './feeding.ts';
import { diagnosticsOf } from './mixing.ts';
import type { ChainDraws, Estimate, Reconstruction } from './result.ts';

const EXAMPLES = 3;

export function conclude(
  compiled: CompiledModel,
  chains: readonly ChainDraws[],
  seed: number,
): Reconstruction {
  const { model, unknowns, dropped, assumptions } = compiled;
  const draws = new Draws(chains);
  const bounding = boundingRows(compiled);
  const labelOf = labelsOf(compiled);

  const estimateOf = (quantity: number): Estimate => {
    const variables = model.years.map((_, t) => unknowns.at(quantity, t));
    const byYear = variables.map((variable) => {
      const values = draws.of(variable);
      const spread = spreadOf(values);
      const bounds = boundsOf(variable, spread, bounding.get(variable) ?? [], draws);
      return { ...momentsOf(values), ...spread, ...bounds };
    });
    return {
      name: unknowns.labels[quantity],
      id: unknowns.names[quantity],
      mean: byYear.map(({ mean }) => mean),
      sd: byYear.map(({ sd }) => sd),
      lower: byYear.map(({ lower }) => lower),
      median: byYear.map(({ median }) => median),
      upper: byYear.map(({ upper }) => upper),
      least: byYear.map(({ least }) => least),
      most: byYear.map(({ most }) => most),
      repeatsBound: byYear.map(({ repeatsBound }) => repeatsBound),
      examples: chains
        .slice(0, EXAMPLES)
        .map((chain) => variables.map((variable) => chain.values[variable * chain.draws])),
    };
  };

  return {
    name: model.name,
    biomassUnit: model.biomassUnit,
    seed,
    draws: draws.count,
    years: model.years,
    biomass: unknowns.components.map((_, quantity) => estimateOf(quantity)),
    flows: model.fluxes.map(({ from, to, trophic }, k) => ({
      ...estimateOf(unknowns.ofFlux(k)),
      from: labelOf(from),
      to: labelOf(to),
      trophic,
    })),
    diets: dietsOf(compiled, draws),
    controls: controlsOf(compiled, draws),
    limits: bindingLimits(compiled, draws),
    dropped,
    assumptions,
    diagnostics: diagnosticsOf(unknowns, chains),
    chains,
  };
}
