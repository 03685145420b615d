// Mullon, Shin & Cury (2009), section 3.1: why the Humboldt has less plankton and more fish than the Benguela.
// The paper gives only "low", "medium" and "high", so these values illustrate its argument. They are not data.
import { configure, createWeb, simulate } from 'foodweb/core';
import { neats } from 'foodweb/neats';

function chain({ nutrients, planktonAccessibility, fishCost }) {
  const web = createWeb({
    species: [
      { name: 'Plankton', import: nutrients, losses: 15, accessibility: planktonAccessibility },
      { name: 'Pelagic fish', losses: 1, assimilation: 0.1, accessibility: 0.1, competition: 0 },
      { name: 'Predators', losses: 1, assimilation: 0.1, competition: 0 },
    ],
    links: [
      { prey: 'Plankton', predator: 'Pelagic fish', cost: 10 },
      { prey: 'Pelagic fish', predator: 'Predators', cost: fishCost },
    ],
  });
  const { biomass } = simulate(web, configure(neats)).settle();
  return Object.fromEntries(
    web.species.map(({ name }, s) => [name, Number(biomass[s].toFixed(1))]),
  );
}

console.table({
  Benguela: chain({ nutrients: 4000, planktonAccessibility: 0.04, fishCost: 15 }),
  Humboldt: chain({ nutrients: 2500, planktonAccessibility: 0.2, fishCost: 10 }),
});
