import { type ModelModule, modelModule } from '@foodweb/core';
import { ecosim } from './ecosim.ts';

export { ecosim } from './ecosim.ts';
export type { EcosimOptions } from './options.ts';

export const ecosimModule: ModelModule = modelModule(ecosim);
