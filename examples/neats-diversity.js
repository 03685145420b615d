// Mullon, Shin & Cury (2009), figure 4: competition within species lets many predators share few prey.

import { configure, simulate } from 'foodweb/core';
import { neats } from 'foodweb/neats';
import { mean } from 'simple-statistics';
import { competitionWeb } from './competition-web.js';

function diversity(web) {
  const predators = simulate(web, configure(neats))
    .settle()
    .biomass.slice(8)
    .filter((amount) => amount > 0);
  const total = predators.reduce((sum, amount) => sum + amount, 0);
  const sum = (term) => predators.reduce((so, amount) => so + term(amount / total), 0);
  return {
    richness: predators.length,
    Shannon: sum((p) => -p * Math.log(p)),
    Simpson: 1 / sum((p) => p * p),
  };
}

console.table(
  [0, 0.02, 0.04, 0.06, 0.08, 0.1].map((competition) => {
    const repeats = Array.from({ length: 50 }, (_, repeat) =>
      diversity(competitionWeb(competition, repeat)),
    );
    const means = Object.keys(repeats[0]).map((index) => [
      index,
      Number(mean(repeats.map((one) => one[index])).toFixed(2)),
    ]);
    const greatestRichness = Math.max(...repeats.map(({ richness }) => richness));
    return { competition, ...Object.fromEntries(means), greatestRichness };
  }),
);
