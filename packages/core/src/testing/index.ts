export {
  type ConformanceCheck,
  type ConformanceSettings,
  conformanceSuite,
} from './conformance.ts';
export { type WebShape, feasibleWeb, feasibleWebs } from './webs.ts';
