// Core exports this same class, so a solver's failure reaches users as their own NoSolutionError.
export { type ErrorDetail, NoSolutionError } from './no-solution.ts';
