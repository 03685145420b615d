export { balanceMoves } from './balance.ts';
export type { Centre } from './centring.ts';
export { type RowConflict, denseConflict } from './conflict.ts';
export { type Location, locate } from './locate.ts';
export type { Row, System } from './system.ts';
export { type Thinning, measureThinning } from './thinning.ts';
export { TooLargeError } from './too-large.ts';
export { SparseWalk } from './walk.ts';
