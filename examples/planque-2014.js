// Planque, Lindstrøm & Subbey (2014): 50 NDND runs on Benguela, measured over years 101 to 200.
import { measurePatterns, patternsNamed, yearlySeries } from 'foodweb/analysis';
import { configure, exampleWeb, simulate, speciesNames } from 'foodweb/core';
import { ndnd } from 'foodweb/ndnd';
import { median } from 'simple-statistics';

const web = exampleWeb('benguela');
const simulation = simulate(web, configure(ndnd), { years: 200 });
const patterns = patternsNamed(['default', 'recruitment', 'control']);
const runs = Array.from({ length: 50 }, (_, run) =>
  measurePatterns(yearlySeries(web, simulation.run(run), 101), patterns),
);

function printMedians(subjects, quantities) {
  const row = (subject) =>
    quantities.map((quantity) => {
      const k = runs[0].findIndex((one) => one.subject === subject && one.quantity === quantity);
      return [quantity, Number(median(runs.map((values) => values[k].value)).toFixed(2))];
    });
  console.table(subjects.map((subject) => ({ subject, ...Object.fromEntries(row(subject)) })));
}

console.log('Medians over the runs (figures 3, 5, 6 and 9)');
printMedians(speciesNames(web), [
  'variation',
  'volatility',
  'autocorrelation at lag 5',
  'stock–recruitment correlation',
]);
console.log('Trophic control (figure 10)');
printMedians(
  ['Phytoplankton → Sardine', 'Anchovy → Hake'],
  ['predator–prey correlation', 'top-down share'],
);
