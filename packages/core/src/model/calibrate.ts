import type { FoodWeb } from '../web/food-web.ts';
import { type ConfiguredModel, callModel, needsOf } from './configure.ts';
import { changedWebFault } from './contract.ts';
import { requireTraits } from './needs.ts';

/** The web with the model's derived traits written out. Calibrating it again changes nothing. */
export function calibrate(web: FoodWeb, configured: ConfiguredModel): FoodWeb {
  const { label, model, options } = configured;
  requireTraits(web, needsOf(configured), label);
  return callModel(
    configured,
    () => (model.calibrate === undefined ? web : model.calibrate(web, options)),
    (calibrated) => changedWebFault(web, calibrated),
  );
}
