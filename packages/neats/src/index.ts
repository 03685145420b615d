import { type ModelModule, modelModule } from '@foodweb/core';
import { neats } from './neats.ts';

export { neats } from './neats.ts';

export const neatsModule: ModelModule = modelModule(neats);
