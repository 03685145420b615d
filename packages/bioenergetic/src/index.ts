import { type ModelModule, modelModule } from '@foodweb/core';
import { bioenergetic } from './bioenergetic.ts';

export { bioenergetic } from './bioenergetic.ts';
export type { BioenergeticOptions } from './options.ts';
export type { FunctionalResponse } from './responses/response.ts';

export const bioenergeticModule: ModelModule = modelModule(bioenergetic);
