// Planque, Lindstrøm & Subbey (2014): 50 NDND runs on Benguela, measured over years 101 to 200.
import {
  autocorrelationOf,
  correlation,
  mean,
  quantiles,
  slidingCorrelation,
  stockAndRecruits,
  variationOf,
  volatilityOf,
  yearlySeries,
} from 'foodweb/analysis';
import { configure, exampleWeb, linkName, simulate } from 'foodweb/core';
import { ndnd } from 'foodweb/ndnd';

const web = exampleWeb('benguela');
const simulation = simulate(web, configure(ndnd), { years: 200 });
const runs = Array.from({ length: 50 }, (_, run) => yearlySeries(web, simulation.run(run), 101));
const median = (measure) => Number(quantiles(runs.map(measure), [0.5])[0].toFixed(2));

console.log('Medians over the runs (figures 3, 5, 6 and 9)');
console.table(
  web.species.map(({ name }, s) => ({
    name,
    variation: median(({ biomass }) => variationOf(biomass[s])),
    volatility: median(({ biomass }) => volatilityOf(biomass[s])),
    'autocorrelation at 5': median((series) => autocorrelationOf(series.deviations()[s], 5)),
    'stock–recruitment r': median((series) =>
      correlation(...Object.values(stockAndRecruits(series, s))),
    ),
  })),
);

console.log('Trophic control (figure 10)');
console.table(
  [...web.links.keys()]
    .filter((link) => ['Phytoplankton → Sardine', 'Anchovy → Hake'].includes(linkName(web, link)))
    .map((link) => ({
      link: linkName(web, link),
      r: median(({ biomass }) =>
        correlation(biomass[web.links[link].prey], biomass[web.links[link].predator]),
      ),
      'top-down share of windows': median((series) =>
        mean(slidingCorrelation(series, link).map((r) => Number(r < 0))),
      ),
    })),
);
