import type { FoodWeb } from '../web/food-web.ts';
import { calibratedOnce } from './calibrations.ts';
import { type ConfiguredModel, callModel, needsOf } from './configure.ts';
import { changedWebFault } from './contract.ts';
import { requireTraits } from './needs.ts';

/** The web with the model's derived traits written out. Calibrating it again changes nothing. */
export function calibrate(web: FoodWeb, configured: ConfiguredModel): FoodWeb {
  const { label, model, options } = configured;
  requireTraits(web, needsOf(configured), label);
  const derive = model.calibrate?.bind(model);
  if (derive === undefined) return web;
  return calibratedOnce(web, label, () =>
    callModel(
      configured,
      () => derive(web, options),
      (calibrated) => changedWebFault(web, calibrated),
    ),
  );
}
