import { type ModelModule, modelModule } from '@foodweb/core';
import { anchored } from './anchored/anchored.ts';
import { mmm } from './mmm/mmm.ts';
import { ndnd } from './ndnd/ndnd.ts';
import { randomWalk } from './random-walk.ts';

export { type AnchoredOptions, anchored } from './anchored/anchored.ts';
export { type MmmOptions, mmm } from './mmm/mmm.ts';
export { type NdndOptions, ndnd } from './ndnd/ndnd.ts';
export { randomWalk } from './random-walk.ts';

export const ndndModule: ModelModule = modelModule(ndnd, mmm, randomWalk, anchored);
