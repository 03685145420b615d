export { IntegrationError, type IntegrationFailure } from './integration-error.ts';
export { Integrator, type IntegratorSettings } from './integrator.ts';
export { largestRealPart } from './eigenvalues.ts';
export { Workspace, withWorkspace } from './kernels/workspace.ts';
export { ShiftedLU } from './lu.ts';
export { type SparseEntries, SparseMatrix } from './sparse-matrix.ts';
export type { Step, System } from './system.ts';
