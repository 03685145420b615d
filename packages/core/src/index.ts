// Models define their options with this, and so a plugin needs no dependency of its own.
export { z } from 'zod';
export { BALANCE_NEEDS, BALANCE_TRAITS, type ReferenceState, balance } from './balance/balance.ts';
export { statedImbalance } from './balance/imbalance.ts';
export {
  InputError,
  NoSolutionError,
  inContext,
  isInputError,
  isNoSolutionError,
  isUserError,
  messageOf,
  refuseProblems,
} from './errors.ts';
export {
  type Conditions,
  type Forcing,
  forcingByRun,
  meanConditions,
  statedConditions,
} from './forcing/forcing.ts';
export { DEFAULT_SEED } from './forcing/noise.ts';
export { type Change, FORCED_TRAITS, type ForcedTrait, type Schedule } from './forcing/schedule.ts';
export {
  type ConfiguredModel,
  type RunSettings,
  type Simulation,
  calibrate,
  configure,
  simulate,
} from './model/configure.ts';
export type {
  Equilibrium,
  Finding,
  FreeParameter,
  Inspection,
  Model,
  RunRequest,
  Schema,
  Simulator,
  Stationary,
} from './model/model.ts';
export { type Trait, countParameters, requireTraits, traitName } from './model/needs.ts';
export { type OptionDescription, describeOptions } from './model/options.ts';
export { MODEL, type ModelModule, ModelRegistry, modelModule } from './model/registry.ts';
export {
  type Binding,
  type SimulationEvent,
  type Trajectory,
  type TrajectoryDraft,
  blankTrajectory,
  rowOf,
  stepCount,
  zeroBiomassEvents,
} from './model/trajectory.ts';
export { type Random, normal, randomStream, shuffled } from './random.ts';
export { type Cell, csvCell, csvText } from './text/csv.ts';
export { parseDecimal } from './text/decimal.ts';
export { didYouMean } from './text/nearest-name.ts';
export { counted, figure, listOf, percent } from './text/phrases.ts';
export { type Locate, WEB_LIMITS, createWeb } from './web/create-web.ts';
export { EXAMPLE_NAMES, exampleWeb } from './web/examples.ts';
export { flowTotals, intakeSums, linkEfficiencies, netSums } from './web/flows.ts';
export {
  type FoodWeb,
  type Link,
  type Species,
  type TraitValue,
  type Traits,
  linkName,
  speciesIndex,
  speciesNames,
  withTraits,
} from './web/food-web.ts';
export { dropIsolated, isolatedSpecies, keepSpecies } from './web/subweb.ts';
export { dietLinks, predationLinks, reachedFrom } from './web/structure.ts';
export {
  CATEGORIES,
  KNOWN_TRAITS,
  hasTrait,
  linkTrait,
  speciesTrait,
  traitOf,
} from './web/traits.ts';
export { webWarnings } from './web/warnings.ts';
export { type WebFile, parseWeb, toWebFile } from './web/web-file.ts';
