export { IntegrationError, type IntegrationFailure } from './integration-error.ts';
export { Integrator, type IntegratorSettings } from './integrator.ts';
export { largestRealPart } from './eigenvalues.ts';
export { LU } from './lu.ts';
export type { Step, System } from './system.ts';
