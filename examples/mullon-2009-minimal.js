// Mullon, Fréon, Cury, Shannon & Roy (2009): 50 runs of 100 years of the minimal model, and its random walk.
import { measurePatterns, patternsNamed, volatilityOf, yearlySeries } from 'foodweb/analysis';
import { configure, exampleWeb, simulate } from 'foodweb/core';
import { mmm, randomWalk } from 'foodweb/ndnd';
import { mean, sampleCorrelation, sampleStandardDeviation } from 'simple-statistics';

const web = exampleWeb('benguela-2009');
const [runs, walks] = [mmm, randomWalk].map((model) => {
  const simulation = simulate(web, configure(model), { years: 100 });
  return Array.from({ length: 50 }, (_, run) => yearlySeries(web, simulation.run(run)));
});
const average = (measure) => Number(mean(runs.map(measure)).toFixed(2));

console.log('Means over the runs (table 2)');
console.table(
  web.species.map(({ name }, s) => ({
    name,
    variation: average((series) => measurePatterns(series, patternsNamed(['variation']))[s].value),
    'volatility, 5 years': average(({ biomass }) => volatilityOf(biomass[s], 5)),
    'volatility, 9 years': average(({ biomass }) => volatilityOf(biomass[s], 9)),
  })),
);

console.log('Correlations (table 3)');
for (const [a, b] of [
  [0, 1],
  [2, 3],
]) {
  const values = runs.map(({ biomass }) => sampleCorrelation(biomass[a], biomass[b]));
  console.log(
    `${web.species[a].name} and ${web.species[b].name}: ${mean(values).toFixed(2)} (sd ${sampleStandardDeviation(values).toFixed(2)})`,
  );
}

const starved = (ensemble) =>
  ensemble.filter(({ biomass: [plants, grazers] }) =>
    plants.some((amount, year) => amount < grazers[year] / 1000),
  ).length;
console.log(
  `Runs in which zooplankton outweighs its food a thousandfold (figure 1): ${starved(walks)} random walks, ${starved(runs)} of the model`,
);
