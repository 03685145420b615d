import type { Reconstruction } from '@foodweb/can';
import { yearsText } from '@foodweb/can/internal';
import { excerptOf } from '../figures/ranking.ts';
import { biomassFigure, fluxFigure } from '../figures/reconstruction/bands.ts';
import { bindingFigure } from '../figures/reconstruction/binding.ts';
import { controlFigure } from '../figures/reconstruction/controls.ts';
import { meanDietFigure } from '../figures/reconstruction/mean-diets.ts';
import type { Evidence } from '../page/page.ts';

export function reconstructionEvidence(result: Reconstruction): Evidence {
  const { seed, draws, years, biomass, flows, diagnostics } = result;
  const { chains, sweepsPerDraw, leastEffectiveSize, worstRhat } = diagnostics;
  const figures = [biomassFigure, controlFigure, meanDietFigure, bindingFigure, fluxFigure].map(
    (figure) => figure(result),
  );
  return {
    headline: excerptOf(figures[0]),
    figures,
    methods: `With foodweb (seed ${seed}), we drew ${draws} histories of ${biomass.length} biomasses and ${flows.length} fluxes over ${yearsText(years)}, uniformly from all that keep mass balance, satiation, inertia, refuge and the stated constraints. This is the method of chance and necessity (Planque & Mullon 2020), with the equations of RCaN (Drouineau et al. 2023). We ran ${chains} Gibbs chains from different points, and kept one sweep in ${sweepsPerDraw}. The least effective sample size of any unknown was ${Math.floor(leastEffectiveSize)}, and the largest split R̂ was ${worstRhat.toFixed(3)}. A uniform law favours large biomass, since that leaves more room for fluxes.`,
  };
}
