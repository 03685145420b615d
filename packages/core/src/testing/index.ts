export {
  type ConformanceCheck,
  type ConformanceSettings,
  conformanceSuite,
} from './conformance.ts';
export { type WebShape, feasibleWeb, feasibleWebs, reordered } from './webs.ts';
