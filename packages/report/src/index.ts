export { type Figure, modelColours } from './figures/figure.ts';
export { type Evidence, type Provenance, renderReport, renderSections } from './page/page.ts';
export { comparisonEvidence } from './reports/comparison.ts';
export { keystoneEvidence, powerEvidence, sweepEvidence } from './reports/experiments.ts';
export { modelsInWords } from './reports/methods.ts';
export { fitEvidence } from './reports/fit.ts';
export { networkEvidence, runFigures, runsEvidence, webEvidence } from './reports/runs.ts';
export { bringToLife } from './page/behaviour.ts';
export { STYLE } from './page/style.ts';
