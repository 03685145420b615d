export { type Convergence, convergenceOf } from './convergence.ts';
