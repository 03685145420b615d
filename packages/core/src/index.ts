// Models define their options with this, and so a plugin needs no dependency of its own.
export { z } from 'zod';

export { BALANCE_NEEDS, BALANCE_TRAITS, type ReferenceState, balance } from './balance/balance.ts';
export {
  type ErrorDetail,
  InputError,
  ModelError,
  NoSolutionError,
  inContext,
  isInputError,
  isNoSolutionError,
} from './errors.ts';
export { cappedCatchEvents, harvestRates } from './forcing/catch.ts';
export {
  type Conditions,
  type Forcing,
  meanConditions,
  statedConditions,
} from './forcing/conditions.ts';
export { type ForcingSettings, forcingByRun } from './forcing/forcing.ts';
export {
  type Change,
  FORCED_TRAITS,
  type ForcedTrait,
  type Schedule,
  withCatches,
} from './forcing/schedule.ts';
export { calibrate } from './model/calibrate.ts';
export { type ConfiguredModel, configure } from './model/configure.ts';
export type { Block, Summary } from './text/summary.ts';
export type {
  BrokenLimit,
  Equilibrium,
  Finding,
  FreeParameter,
  FreeTrait,
  Inspection,
  Model,
  Reference,
  RunRequest,
  Schema,
  Simulator,
  Stationary,
} from './model/model.ts';
export { type Trait, countParameters } from './model/needs.ts';
export { type OptionDescription, describeOptions } from './model/options.ts';
export { MODEL, type ModelModule, ModelRegistry, modelModule } from './model/registry.ts';
export { type RunSettings, type Simulation, simulate } from './model/simulate.ts';
export { stabilityOf } from './model/stability.ts';
export {
  type Binding,
  type SimulationEvent,
  type Trajectory,
  type TrajectoryDraft,
  blankTrajectory,
  rowOf,
  zeroBiomassEvents,
} from './model/trajectory.ts';
export { type Random, normal, randomStream } from './random.ts';
export { counted, formatNumber, listOf, percent } from './text/phrases.ts';
export type {
  CanAlias,
  CanComponent,
  CanConstraint,
  CanFlux,
  CanModel,
  CanParameter,
  CanSeries,
} from './web/can-model.ts';
export { createWeb } from './web/create-web.ts';
export { EXAMPLE_NAMES, exampleWeb } from './web/examples.ts';
export { type FlowTotals, flowTotals, intakeSums, linkEfficiencies, netSums } from './web/flows.ts';
export {
  type FoodWeb,
  type Link,
  type Species,
  type TraitValue,
  type Traits,
  linkName,
  speciesIndex,
  speciesNames,
} from './web/food-web.ts';
export { type EcopathBudget, ecopathBudgets, linkVulnerabilities } from './web/ecopath-budget.ts';
export type { Observation } from './web/observation.ts';
export { dietLinks, predationLinks } from './web/structure.ts';
export { dropIsolated } from './web/subweb.ts';
export { hasTrait, linkTrait, speciesTrait, traitOf } from './web/traits.ts';
export { webWarnings } from './web/warnings.ts';
export { type WebFile, parseWeb, toWebFile } from './web/web-file.ts';
export { type WebChanges, withTraits } from './web/with-traits.ts';
