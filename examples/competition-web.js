import { createWeb, randomStream } from 'foodweb/core';

/** A random web of 8 prey and 50 predators, as in section 3.2 of Mullon, Shin & Cury (2009). */
export function competitionWeb(competition, repeat) {
  const random = randomStream(1, 'competition', repeat);
  const between = (low, high) => low + (high - low) * random();
  const prey = Array.from({ length: 8 }, (_, k) => ({
    name: `Prey ${k + 1}`,
    import: between(1000, 2000) * between(1, 2),
    losses: between(0.5, 1),
    accessibility: between(0.1, 0.2),
  }));
  const predators = Array.from({ length: 50 }, (_, k) => ({
    name: `Predator ${k + 1}`,
    assimilation: between(0.1, 0.2),
    losses: between(0.2, 0.4),
    competition: between(competition, 2 * competition),
  }));
  const links = prey.flatMap((food) =>
    predators.map((eater) => ({ prey: food.name, predator: eater.name, cost: between(0.1, 0.3) })),
  );
  return createWeb({ species: [...prey, ...predators], links });
}
