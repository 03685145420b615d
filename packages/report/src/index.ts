export type { Figure } from './figures/figure.ts';
export { type Evidence, type Provenance, renderReport } from './page/page.ts';
export { comparisonEvidence } from './reports/comparison.ts';
export { fitEvidence } from './reports/fit.ts';
export { keystoneEvidence } from './reports/keystone.ts';
export { networkEvidence } from './reports/network.ts';
export { powerEvidence } from './reports/power.ts';
export { sweepEvidence } from './reports/sweep.ts';
