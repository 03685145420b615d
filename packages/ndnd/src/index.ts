import { type ModelModule, modelModule } from '@foodweb/core';
import { mmm } from './mmm/mmm.ts';
import { ndnd } from './ndnd/ndnd.ts';
import { randomWalk } from './random-walk.ts';

export { type MmmOptions, mmm } from './mmm/mmm.ts';
export { type NdndOptions, ndnd } from './ndnd/ndnd.ts';
export { randomWalk } from './random-walk.ts';

export const ndndModule: ModelModule = modelModule(ndnd, mmm, randomWalk);
