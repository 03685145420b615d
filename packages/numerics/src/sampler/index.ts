export {
  MIXING_CHAINS,
  MIXING_TIMES_PER_DRAW,
  type Mixing,
  measureMixing,
  sweepsFor,
} from './mixing.ts';
export type { Random } from './random.ts';
export { Sampler, type SamplerState } from './sampler.ts';
export { SparseSampler } from './sparse-sampler.ts';
export { plainWorkspace, wasmWorkspace } from './workspace.ts';
