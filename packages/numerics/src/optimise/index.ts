export { type Vertex, nelderMead } from './nelder-mead.ts';
