// Running a model that is written as differential equations. Core's index does not load this.
export { CommunityEquations } from './community-equations.ts';
export { type OdeDynamics, type OdeModel, odeDynamics } from './dynamics.ts';
export { linkEnds } from './links.ts';
export { SOLVER_OPTION, TOLERANCES } from './options.ts';
