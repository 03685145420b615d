export {
  BoundedLeastSquares,
  type LeastSquaresFit,
  type LeastSquaresProblem,
} from './least-squares.ts';
export { type Vertex, nelderMead } from './nelder-mead.ts';
