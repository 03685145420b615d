// What foodweb's other packages share. It is no part of the public API, and may change in any release.
export { ComparisonJob } from './compare/compare.ts';
export type { ComparisonOptions } from './compare/plan.ts';
export { type Band, type Portrait, portraitsOf } from './compare/portrait.ts';

export { Fitting } from './fit/fit.ts';
export { massAbundanceRegression } from './fit/score.ts';
export { SHUFFLED_RATES } from './fit/shuffle.ts';
export type { Job } from './job.ts';
export { keystoneJob } from './keystone/keystone.ts';
export { INDEX_NAMES } from './network/indices.ts';
export { correlationCircle, slidingCorrelation } from './patterns/correlation.ts';
export { dietShares } from './patterns/diet.ts';
export { stockAndRecruits } from './patterns/recruitment.ts';
export { type PowerOptions, powerJob } from './power/power.ts';
export { type Runs, type RunsPlan, runsJob } from './runs/runs.ts';
export { summariseRuns } from './runs/words.ts';
export { mean } from './statistics.ts';
export { summariseBalance } from './summary/balance.ts';
export { listIfAny, sortedFindings, statement, table } from './summary/summary.ts';
export { blocksText } from './summary/text.ts';
export { sweepJob } from './sweep/sweep.ts';
