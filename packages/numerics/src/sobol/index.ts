export { MOST_SOBOL_DIMENSIONS, sobolSequence } from './sobol.ts';
