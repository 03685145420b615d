// Mullon, Shin & Cury (2009), section 3.3: controls and keystones off central Chile.
import { keystone, sweep } from 'foodweb/analysis';
import { configure, exampleWeb } from 'foodweb/core';
import { neats } from 'foodweb/neats';

const [web, model] = [exampleWeb('chile'), configure(neats)];
const range = (from, step, count) =>
  Array.from({ length: count }, (_, k) => Number((from + k * step).toFixed(2)));
const controls = {
  'Bottom-up: the cost of eating phytoplankton and macrobenthos': {
    target: { trait: 'cost', prey: ['Phytoplankton', 'Macrobenthos'] },
    values: range(0.5, 0.1, 16),
  },
  'Top-down: the cost of fishing': {
    target: { trait: 'cost', predators: ['Fishery'] },
    values: range(0.8, 0.05, 10),
  },
};

for (const [title, plan] of Object.entries(controls)) {
  const { species, points } = sweep(web, model, plan);
  console.log(title);
  for (const { value, biomass } of points)
    console.log(
      `  ×${value}: without ${species.filter((_, s) => biomass[s] === 0).join(', ') || 'none'}`,
    );
}

console.log('Keystones');
console.table(
  keystone(web, model).ranking.map(({ species, effect, index }) => ({
    species,
    effect: Number(effect.toFixed(2)),
    index: Math.round(index),
  })),
);
