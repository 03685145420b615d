// Writes test/data/expected/mmm-volatility.json. It runs the minimal model as Mullon et al. 2009 do, by
// rejection from the bounding box of the valid states, and shares no code with the packages.
import { readFileSync, writeFileSync } from 'node:fs';
import solver from 'javascript-lp-solver';
import seedrandom from 'seedrandom';

const RUNS = 300;
const YEARS = 20;
const WINDOW = 5;
const MOST_PROPOSALS = 1e6;
const MOST_STEPS = 1e4;
/** The solver can hang on exact equalities. */
const SLACK = 1e-7;

const pathOf = (path) => new URL(`../${path}`, import.meta.url);
const { species, links } = JSON.parse(
  readFileSync(pathOf('packages/core/src/web/examples/benguela-2009.json'), 'utf8'),
);
const indexOf = (name) => species.findIndex((one) => one.name === name);
const random = seedrandom('mmm reference');

/** Solves for steady flows and a next biomass within `box`. It minimises Σ cost × biomass. */
function solve(biomass, box, cost = []) {
  const constraints = {};
  const variables = {};
  species.forEach(({ losses, satiation = 0, import: imported = 0 }, s) => {
    const [least, most] = box[s];
    const needed = losses * least - imported;
    constraints[`low${s}`] = { min: needed - SLACK };
    constraints[`high${s}`] = { max: needed + SLACK };
    constraints[`intake${s}`] = { max: satiation * biomass[s] };
    if (most === least) return;
    constraints[`range${s}`] = { max: most - least };
    variables[`rise${s}`] = {
      cost: cost[s] ?? 0,
      [`low${s}`]: -losses,
      [`high${s}`]: -losses,
      [`range${s}`]: 1,
    };
  });
  links.forEach((link, k) => {
    const prey = indexOf(link.prey);
    const predator = indexOf(link.predator);
    const gain = species[predator].assimilation * (species[prey].digestibility ?? 1);
    const terms = { cost: 0, [`intake${predator}`]: 1 };
    for (const side of ['low', 'high']) {
      terms[side + prey] = -1;
      terms[side + predator] = (terms[side + predator] ?? 0) + gain;
    }
    variables[`flow${k}`] = terms;
  });
  return solver.Solve({ optimize: 'cost', opType: 'min', constraints, variables });
}

/** A uniform draw of the next biomass, or undefined at a dead end. */
function nextBiomass(biomass) {
  const box = species.map(({ inertia, refuge }, s) => {
    const change = Math.expm1(inertia) * biomass[s];
    return [Math.max(refuge, biomass[s] - change), biomass[s] + change];
  });
  if (!solve(biomass, box).feasible) return undefined;
  const bounds = box.map(([least], s) =>
    [1, -1].map((sign) => {
      const cost = species.map((_, other) => (other === s ? sign : 0));
      return least + sign * solve(biomass, box, cost).result;
    }),
  );
  for (let tries = 0; tries < MOST_PROPOSALS; tries++) {
    const proposal = bounds.map(([least, most]) => least + (most - least) * random());
    if (
      solve(
        biomass,
        proposal.map((amount) => [amount, amount]),
      ).feasible
    )
      return proposal;
  }
  throw new Error('No proposal had steady flows.');
}

/** The biomass in years 1 to YEARS. Dead ends are handled as docs/models.md says. */
function run() {
  const states = [species.map(({ biomass }) => biomass)];
  const failures = [];
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const year = states.length - 1;
    if (year === YEARS) return states.slice(1);
    const next = nextBiomass(states[year]);
    if (next === undefined) {
      failures[year] = (failures[year] ?? 0) + 1;
      states.length = Math.max(0, year - 2 ** (failures[year] - 1)) + 1;
    } else {
      failures[year] = 0;
      states.push(next);
    }
  }
  throw new Error('Dead ends dominate.');
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

function logVolatility(series) {
  const windows = series.slice(WINDOW - 1).map((_, first) => series.slice(first, first + WINDOW));
  const ranges = windows.map((window) => Math.max(...window) - Math.min(...window));
  return Math.log(sum(ranges) / sum(windows.map((window) => window[(WINDOW - 1) / 2])));
}

const runs = Array.from({ length: RUNS }, run);
const rounded = (value) => Number(value.toPrecision(4));
const result = {
  about:
    'The logarithm of volatility in runs of mmm on benguela-2009, from scripts/mmm-reference.js.',
  runs: RUNS,
  years: YEARS,
  window: WINDOW,
  species: species.map(({ name }, s) => {
    const values = runs.map((states) => logVolatility(states.map((state) => state[s])));
    const mean = sum(values) / RUNS;
    const sd = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (RUNS - 1));
    return { name, mean: rounded(mean), sd: rounded(sd) };
  }),
};
writeFileSync(
  pathOf('test/data/expected/mmm-volatility.json'),
  `${JSON.stringify(result, null, 2)}\n`,
);
