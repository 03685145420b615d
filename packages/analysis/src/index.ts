export { aggregateWeb } from './aggregate/aggregate.ts';
export { limitFlows } from './aggregate/limit-flows.ts';
export { trophicGroups } from './aggregate/trophic-groups.ts';
export { ComparisonJob, type ComparisonPart, compare } from './compare/compare.ts';
export type { ComparisonOptions, ComparisonPlan } from './compare/plan.ts';
export type { Band, Portrait } from './compare/portrait.ts';
export type { BaselineResult, Comparison, ModelResult, Spread } from './compare/result.ts';
export { summariseComparison } from './compare/words.ts';
export type { Diagnostics } from './diagnostics.ts';
export { type KeystonePlan, type Keystones, keystoneJob } from './experiments/keystone.ts';
export type { TraitTarget } from './experiments/perturb.ts';
export {
  type Power,
  type PowerOptions,
  type PowerPlan,
  powerJob,
  summarisePower,
} from './experiments/power.ts';
export { type Sweep, type SweepPlan, sweepJob } from './experiments/sweep.ts';
export { summariseKeystones, summariseSweep } from './experiments/words.ts';
export { type Fit, type FitPlan, Fitting, fit } from './fit/fit.ts';
export { massAbundanceRegression } from './fit/score.ts';
export type { ParameterChoice } from './fit/search-space.ts';
export { SHUFFLED_RATES } from './fit/shuffle.ts';
export { summariseFit } from './fit/words.ts';
export { type Job, runJob } from './job.ts';
export { INDEX_NAMES, type NetworkIndices, networkIndices } from './network/indices.ts';
export { withBalancedTraits, withBodyMasses } from './network/invented-traits.ts';
export { countMotifs } from './network/motifs.ts';
export { type Network, analyseNetwork, summariseNetwork } from './network/network.ts';
export { nicheWeb } from './network/niche.ts';
export { trophicPositions } from './network/trophic-position.ts';
export { GlobalTest } from './null-test/global-test.ts';
export type { Observation } from './observed/observations.ts';
export { autocorrelationOf, cycleLengthOf } from './patterns/autocorrelation.ts';
export { ALL_PATTERNS, DEFAULT_PATTERNS, patternsNamed } from './patterns/catalogue.ts';
export { correlationCircle, slidingCorrelation } from './patterns/correlation.ts';
export { dietShares } from './patterns/diet.ts';
export { type Measure, type Pattern, byLink, bySpecies } from './patterns/pattern.ts';
export { stockAndRecruits } from './patterns/recruitment.ts';
export { Series, yearlySeries } from './patterns/series.ts';
export { levelOf, variationOf, volatilityOf } from './patterns/variability.ts';
export { type Runs, type RunsPart, type RunsPlan, runsJob, summariseRuns } from './runs.ts';
export { correlation, mean, quantiles, standardDeviation } from './statistics.ts';
export { type Block, type Summary, listIfAny, statement, table } from './summary.ts';
