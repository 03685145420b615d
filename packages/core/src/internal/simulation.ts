// Calling models, for experiments. This is no part of the public API.
export { sharingBalances } from '../balance/balance.ts';
export { alignedForcing } from '../forcing/aligned-forcing.ts';
export { CAPPED_CATCH } from '../forcing/catch.ts';
export {
  FIRST_CALENDAR_YEAR,
  forcesCatch,
  hasUndatedTimes,
  startingIn,
} from '../forcing/schedule.ts';
export { DEFAULT_SEED } from '../forcing/noise.ts';
export { checkedSimulator } from '../model/checked-simulator.ts';
export {
  type Calibration,
  keepingCalibrations,
  reusingCalibrations,
} from '../model/calibrations.ts';
export { callModel, hasTraitsFor, needsOf, needsWith } from '../model/configure.ts';
export { changedWebFault, freeParametersFault, freeTraitsFault } from '../model/contract.ts';
export { requireTraits, traitName } from '../model/needs.ts';
export { type Progress, watchingRuns } from '../model/run-progress.ts';
export { DEFAULT_YEARS, RUN_SETTINGS, prepareSimulation } from '../model/simulate.ts';
export { parseModelSpec } from '../model/spec.ts';
export { stepCount } from '../model/trajectory.ts';
export { shuffled } from '../random.ts';
