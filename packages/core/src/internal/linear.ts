// The simplex method. This is no part of the public API.
export { moveToCentre } from '../linear/centre.ts';
export { type Conflict, type ConflictingBound, findInterior } from '../linear/interior.ts';
export { minimise, rangeOf } from '../linear/minimise.ts';
export { Polytope } from '../linear/polytope.ts';
export { refine } from '../linear/refine.ts';
export { type Sum, type TableauState } from '../linear/tableau.ts';
export { widenBasis } from '../linear/widen-basis.ts';
