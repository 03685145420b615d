export { type CanCheck, checkCanModel } from './check.ts';
export type { Clash, Widening } from './explain/clashes.ts';
export { type CanModelOptions, canModelOf } from './from-web/from-web.ts';
export { type ReconstructOptions, ReconstructionJob, reconstruct } from './reconstruct.ts';
export { historiesOf } from './results/draws.ts';
export type {
  BindingLimit,
  Control,
  Diet,
  Estimate,
  FlowEstimate,
  Reconstruction,
} from './results/result.ts';
export { canModelProblems } from './system/compile.ts';
export { summariseCanCheck } from './words/check.ts';
export { summariseReconstruction } from './words/reconstruction.ts';
