// The invented bay, with surveys that a chosen model makes.
import { readFileSync } from 'node:fs';
import {
  NoSolutionError,
  blankTrajectory,
  configure,
  normal,
  randomStream,
  simulate,
  speciesIndex,
  speciesTrait,
  z,
} from '@foodweb/core';
import { ecosim } from '../../ecosim/src/index.ts';
import { readWeb } from '../../formats/src/index.ts';

const source = (name) => ({ name, bytes: readFileSync(`examples/invented-bay/model/${name}`) });
export const bay = readWeb([source('model.csv'), source('diet.csv')]);
export const ECOSIM = configure(ecosim);

/** Fishing that rises and falls, for `years` from 2000. Slow swings move biomass further. */
export function variedFishing(years, slowness = 1) {
  const swings = [
    ['Cod', 0.28, 9],
    ['Flatfish', 0.16, 7],
    ['Herring', 0.25, 12],
  ];
  const changes = swings.flatMap(([species, rate, period]) =>
    Array.from({ length: years }, (_, time) => ({
      time,
      species,
      trait: 'harvest',
      value: rate * (1 + Math.sin((2 * Math.PI * time) / period / slowness)),
    })),
  );
  return { changes, startYear: 2000 };
}

/** Indices of the `species` in each year from 2000. */
export function surveysFrom(
  web,
  model,
  { species = ['Cod', 'Flatfish', 'Herring'], error = 0, ...settings },
) {
  const { biomass } = simulate(web, model, settings).run();
  const random = randomStream(settings.seed ?? 1, 'test surveys');
  return species.flatMap((name) =>
    Array.from({ length: settings.years + 1 }, (_, time) => ({
      year: 2000 + time,
      species: name,
      kind: 'index',
      biomass:
        7 *
        biomass[time * web.species.length + speciesIndex(web, name)] *
        Math.exp(error * normal(random)),
    })),
  );
}

/** Every biomass grows at one rate. Above `cliff`, or after `lasts` years, there is no solution. */
export const growth = {
  id: 'growth',
  summary: 'Exponential growth',
  options: z.object({
    rate: z.number().default(0),
    cliff: z.number().default(9),
    lasts: z.number().default(99),
  }),
  needs: () => ['biomass'],
  freeParameters: () => [{ name: 'rate', lower: -1, upper: 1, scale: 'linear' }],
  prepare: (web, { rate, cliff, lasts }) => ({
    assumptions: [],
    run(request) {
      if (rate > cliff || request.years > lasts) throw new NoSolutionError('It blew up.');
      const { time, biomass } = blankTrajectory(web, request);
      const start = speciesTrait(web, 'biomass');
      time.forEach((t, row) =>
        biomass.set(
          start.map((b) => b * Math.exp(rate * t)),
          row * start.length,
        ),
      );
      return { time, biomass, events: [] };
    },
  }),
};
