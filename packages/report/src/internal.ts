// What foodweb's other packages share. It is no part of the public API, and may change in any release.
export { COLOURS, NULL_COLOUR } from './figures/colours.ts';
export { enableFigureControls } from './page/behaviour.ts';
export { renderSections } from './page/page.ts';
export { STYLE } from './page/style.ts';
export { webEvidence } from './reports/check.ts';
export { modelsInWords } from './reports/methods.ts';
export { runFigures, runsEvidence } from './reports/runs.ts';
