// What foodweb's other packages share. It is no part of the public API, and may change in any release.
export { withAddedConstraints } from './added-constraints.ts';
export { LEAST_DRAWS } from './reconstruct.ts';
export { tidyDraws } from './results/tidy.ts';
export { obstacleSentence, obstacleText } from './words/obstacles.ts';
export { REPETITION_WORDS, bindingInOrder, usualRepetition } from './words/reconstruction.ts';
export { yearsText } from './words/years.ts';
