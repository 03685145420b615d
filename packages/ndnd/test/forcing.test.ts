import { calibrate, configure, forcingByRun, randomStream, simulate } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { grazing, runOf } from '../../../test/small-webs.ts';
import { anchored, mmm, ndnd } from '../src/index.ts';

/** The same conditions, always written into one set of arrays. */
function reusingItsArrays(forcing) {
  const buffers = structuredClone(forcing.at(0));
  return {
    nextChange: (time) => forcing.nextChange(time),
    at(time) {
      for (const [term, values] of Object.entries(forcing.at(time))) buffers[term].set(values);
      return buffers;
    },
  };
}

const change = (trait, species, time, value) => ({ trait, species, time, value });
const grazer = (table) => [...table].filter((_, at) => at % 2 === 1);

describe.each([ndnd, anchored, mmm])('$id', (model) => {
  it.each([1, 0.5])(
    'gives the same run if the forcing reuses its arrays, with a step of %d',
    (step) => {
      const configured = configure(model);
      const web = calibrate(grazing(), configured);
      const changes = Array.from({ length: 30 }, (_, year) => [
        change('harvest', 'Grazer', year, 0.1 * (year % 3)),
        change('import', 'Algae', year + 0.5, year % 2 === 0 ? 33 : 22),
      ]).flat();
      const forcing = forcingByRun(web, { schedule: { changes } })(0);
      const [fresh, reused] = [forcing, reusingItsArrays(forcing)].map((one) =>
        model
          .prepare(web, configured.options)
          .run({ years: 30, step, forcing: one, random: randomStream(1, 'test') }),
      );
      expect(reused).toEqual(fresh);
    },
  );

  it.each([1, 0.25])(
    'sets harvest to catch / B at each step of %d, in place of the stated one',
    (step) => {
      const schedule = { changes: [change('catch', 'Grazer', 0, 0.4)] };
      const web = grazing({}, { losses: 1.8, harvest: 0.2, refuge: 1 });
      const run = runOf(web, model, {}, { years: 10, step, schedule });
      const biomass = grazer(run.biomass);
      // What is not caught is lost at 1.8, so the balance gives the biomass that was fished.
      const fished = grazer(run.catches).map((caught, row) => {
        const growth = model === mmm ? 0 : (biomass[row + 1] - biomass[row]) / step;
        return (0.5 * run.flows[row] - growth - caught) / 1.8;
      });
      expectClose(
        grazer(run.catches),
        fished.map((amount, row) => (0.4 / biomass[row]) * amount),
        1e-8,
      );
      expect(run.events.filter(({ kind }) => kind === 'capped-catch')).toEqual([]);
    },
  );

  it('names each capped year once, whatever was drawn again', () => {
    const schedule = { changes: [change('catch', 'Grazer', 0, 0.5)], maxHarvest: 0.1 };
    const simulation = simulate(grazing(), configure(model), { years: 40, schedule });
    const runs = Array.from({ length: 10 }, (_, run) => simulation.run(run));
    for (const { biomass, events } of runs) {
      const years = grazer(biomass)
        .slice(0, -1)
        .flatMap((amount, year) => (amount < 5 ? [year] : []));
      expect(events.filter(({ kind }) => kind === 'capped-catch')).toEqual(
        years.map((time) => ({ kind: 'capped-catch', time, species: 'Grazer' })),
      );
    }
    expect(runs.flatMap(({ events }) => events).map(({ kind }) => kind)).toContain('capped-catch');
  });
});
