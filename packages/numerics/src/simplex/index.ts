export { moveToCentre } from './centre.ts';
export { type Conflict, type ConflictingBound, findInterior } from './interior.ts';
export { keepOptimalFace, minimise, rangeOf } from './minimise.ts';
export { Polytope } from './polytope.ts';
export { refine } from './refine.ts';
export type { Sum, TableauState, Term } from './tableau.ts';
export { widenBasis } from './widen-basis.ts';
