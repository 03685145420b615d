/**
 * A plugin with the model `probe`, whose biomass is random. `calibrate` and `run` are statements
 * that it does first. They can use `fs`, `sleep(ms)`, and in `run` the `request`.
 */
export function probe({ calibrate = '', run = '' }) {
  return `import fs from 'node:fs';
import { blankTrajectory, withTraits, z } from 'foodweb/core';
const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
export default {
  id: 'probe', summary: '', options: z.object({}), needs: () => [],
  calibrate(web) { ${calibrate}; return withTraits(web, { species: () => ({ level: 2 }) }); },
  prepare: (web) => ({ assumptions: [], run(request) {
    ${run};
    const trajectory = blankTrajectory(web, request);
    trajectory.biomass.forEach((_, k, all) => (all[k] = web.species[0].traits.level + request.random()));
    return trajectory;
  } }),
};`;
}

export const PROBE = '--model probe --plugin probe.mjs';

/** A value of NODE_OPTIONS that runs some statements before the command, to stand in for another system. */
export function preload(statements) {
  const source = `import fs from 'node:fs'; import os from 'node:os'; import { syncBuiltinESMExports } from 'node:module'; ${statements}; syncBuiltinESMExports();`;
  return { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(source)}` };
}
