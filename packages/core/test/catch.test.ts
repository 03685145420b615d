import { describe, expect, it } from 'vitest';
import { lotkaVolterra } from '../../../examples/lotka-volterra.js';
import { grazing } from '../../../test/small-webs.ts';
import {
  cappedCatchEvents,
  configure,
  forcingByRun,
  harvestRates,
  meanConditions,
  simulate,
  withCatches,
  withTraits,
} from '../src/index.ts';

const web = withTraits(grazing(), { species: (_, s) => ({ harvest: s === 1 ? 0.7 : 0 }) });
const change = (time, value, trait = 'catch', species = 'Grazer') => ({
  time,
  value,
  species,
  trait,
});
const forcingOf = (changes, more = {}) => forcingByRun(web, { schedule: { changes, ...more } })(0);

describe('a forced catch', () => {
  it('takes the place of the stated harvest, until a harvest is forced', () => {
    const forcing = forcingOf([change(1, 2), change(3, 0.1, 'harvest')]);
    const rates = [0, 1, 2, 3].map((time) => harvestRates(forcing.at(time), [10, 8])[1]);
    expect(rates).toEqual([0.7, 0.25, 0.25, 0.1]);
  });

  it('is set again each year, and at each change', () => {
    const forcing = forcingOf([change(0, 2), change(1.5, 3)]);
    expect([0, 1, 1.5, 7].map((time) => forcing.nextChange(time))).toEqual([1, 1.5, 2, 8]);
  });

  it('is capped at 1 or twice the stated harvest, or as asked, with an event', () => {
    const changes = [change(0, 100), change(0, 100, 'catch', 'Algae')];
    const usual = forcingOf(changes).at(0);
    expect([...harvestRates(usual, [10, 0])]).toEqual([1, 1.4]);
    expect([...harvestRates(forcingOf(changes, { maxHarvest: 3 }).at(0), [10, 5])]).toEqual([3, 3]);
    expect(cappedCatchEvents(web, usual, [100, 5], 4)).toEqual([
      { kind: 'capped-catch', time: 4, species: 'Grazer' },
    ]);
  });

  it('shares a step with the harvest that it replaces', () => {
    const mean = meanConditions(forcingOf([change(0.5, 2)]), 0, 1);
    expect(harvestRates(mean, [10, 8])[1]).toBeCloseTo((0.7 + 0.25) / 2, 12);
  });

  it('is refused if it is negative, or set together with a harvest', () => {
    expect(() => forcingOf([change(0, -1)])).toThrow(/catch of Grazer must be 0 or more/);
    expect(() => forcingOf([change(0, 1), change(0, 1, 'harvest')])).toThrow(/both .* Grazer/);
  });

  it('is refused to a model that does not say that it follows one', () => {
    const model = configure({ ...lotkaVolterra, followsCatch: undefined });
    expect(() => simulate(web, model, { schedule: { changes: [change(0, 1)] } })).toThrow(
      /lotka-volterra cannot follow a forced catch/,
    );
  });

  it('joins a forcing on one calendar', () => {
    const forcing = { changes: [change(0, 20, 'import', 'Algae')], startYear: 1990 };
    const catches = { changes: [change(0, 1)], startYear: 1988 };
    expect(withCatches(forcing, catches)).toEqual({
      changes: [change(2, 20, 'import', 'Algae'), change(0, 1)],
      startYear: 1988,
    });
    expect(() => withCatches({ changes: [change(0, 1, 'harvest')] }, catches)).toThrow(/Grazer/);
  });
});
