// JavaScript leaves the last digit of these functions to the engine, and a null run turns that digit
// into another history. Node computes them by the algorithms of Sun's fdlibm, and browsers do not.
// So the build puts these in their place in the worker, and a seed gives the command's numbers.
export { cos as 'Math.cos' } from './cosine.ts';
export { exp as 'Math.exp', expm1 as 'Math.expm1' } from './exponential.ts';
export { log as 'Math.log', log1p as 'Math.log1p' } from './logarithm.ts';
