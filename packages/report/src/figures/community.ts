import type { FoodWeb } from '@foodweb/core';
import { abundanceFigure } from './community/abundance.ts';
import { pyramidFigure } from './community/pyramids.ts';
import { residualFigure } from './community/residuals.ts';
import type { WebFit } from './community/sources.ts';
import { spectrumFigure } from './community/spectrum.ts';
import type { Figure } from './figure.ts';

/** Hudson & Reuman's figure 2: one web's data beside the fitted model. */
export function communityFigures(web: FoodWeb, fit: WebFit, id: string): Figure[] {
  return [
    abundanceFigure(web, fit, `${id}-abundance`),
    residualFigure(web, fit, `${id}-residuals`),
    spectrumFigure(web, fit, `${id}-spectrum`),
    pyramidFigure(web, fit, `${id}-pyramids`),
  ];
}
