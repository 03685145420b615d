import {
  configure,
  createWeb,
  speciesNames,
  webWarnings,
  withCatches,
  withTraits,
} from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { anchored } from '../../ndnd/src/index.ts';
import { neats } from '../../neats/src/index.ts';
import { fitSeries, hindcast, summariseHindcast, summaryText } from '../src/index.ts';
import { fallOf } from '../src/series-fit/fitter.ts';
import { ECOSIM, bay, growth, surveysFrom, variedFishing } from './bay.ts';

const truth = withTraits(bay, {
  species: ({ name }) =>
    ({ Cod: { vulnerability: 6 }, Flatfish: { vulnerability: 1.4 } })[name] ?? {},
});
const schedule = variedFishing(20);
const surveys = surveysFrom(truth, ECOSIM, { years: 19, schedule, error: 0.03 });
const quick = { null: configure(anchored), models: [ECOSIM], schedule, runs: 19, trials: 19 };
const wordsOf = (result) => summaryText(summariseHindcast(bay, result));

const cod = (values, more = {}) =>
  values.map((biomass, k) => ({ year: 2000 + k, species: 'Cod', biomass, ...more }));
const growing = (rate, years = 12) =>
  cod(Array.from({ length: years }, (_, t) => 1.6 * Math.exp(rate * t)));
const ofGrowth = (observed, options = {}, more = {}) =>
  hindcast(bay, {
    null: configure(growth),
    models: [configure(growth, options)],
    observed,
    runs: 1,
    trials: 19,
    ...more,
  });

describe('a hindcast of data from Ecosim', () => {
  const result = hindcast(bay, { ...quick, observed: surveys });
  const [model] = result.models;

  it('holds out the last quarter, and finds that Ecosim beats the null', () => {
    expect(result.years).toEqual([2015, 2016, 2017, 2018, 2019]);
    expect(model).toMatchObject({ p: 0.05, beatsNull: true, beatsNoChange: true });
    expect(model.fit.after).toBeLessThan(model.fit.before);
    expect(wordsOf(result)).toContain('ecosim beats the null.');
  });

  it('estimates nothing from the held-out observations', () => {
    const changed = surveys.map((one) =>
      one.year < 2015 ? one : { ...one, biomass: one.year % 2 ? 0 : 1e3, error: 2 },
    );
    const other = hindcast(bay, { ...quick, observed: changed });
    expect(other.models[0].error).toBeGreaterThan(2 * model.error);
    const estimated = (one) => [
      one.assumedErrors,
      one.null.forecast,
      one.noChange.forecast,
      one.models[0].forecast,
      one.models[0].fit,
    ];
    expect(estimated(other)).toEqual(estimated(result));
  });

  it('is the same for an index in another unit', () => {
    const scaled = surveys.map((one) =>
      one.species === 'Cod' ? { ...one, biomass: 1e6 * one.biomass } : one,
    );
    const other = hindcast(bay, { ...quick, observed: scaled });
    const numbers = ({ noChange, null: ofNull, models: [{ error, p, fit }] }) => [
      noChange.error,
      ofNull.error,
      error,
      p,
      fit.p,
      fit.before,
      fit.after,
      ...fit.parameters.map(({ value }) => value),
    ];
    expectClose(numbers(other), numbers(result), 1e-6);
  });
});

describe('the scores of a hindcast', () => {
  it('are those of the closed form for exponential growth', () => {
    // The last 5 years centre on 2006, and the held-out ones are 3, 4 and 5 years after it.
    const {
      noChange,
      models: [fitted],
    } = ofGrowth(growing(0.1));
    expectClose([noChange.error, ...noChange.errorByYearsAhead], [0.4, 0.3, 0.4, 0.5], 1e-9);
    expectClose(
      fitted.forecast[0],
      [9, 10, 11].map((t) => 1.6 * Math.exp(0.1 * t)),
      1e-6,
    );
    expectClose(fitted.fit.before, 0.01 * 204, 1e-9);
    expectClose(ofGrowth(growing(0.1), { rate: 0.15 }, { fit: false }).models[0].error, 0.2, 1e-9);
  });

  it('take the error from the setting, or the file, or what the null does not explain', () => {
    const zigzag = [1, 2, 1, 2, 1, 2, 1, 2, 1, 5, 5, 5];
    const errorOf = (observed, more) =>
      ofGrowth(observed, {}, { fit: false, ...more }).assumedErrors[0];
    expect(errorOf(cod(zigzag, { error: 0.3 }), { observationError: 0.1 })).toEqual({
      error: 0.1,
      source: 'setting',
    });
    expect(errorOf(cod(zigzag, { error: 0.3 }))).toEqual({ error: 0.3, source: 'file' });
    expectClose(errorOf(cod(zigzag)).error, Math.LN2 * Math.sqrt(8 / 7 / 2), 1e-12);
    expect(errorOf(growing(0.1), { null: configure(anchored), runs: 5 })).toEqual({
      error: 0,
      source: 'estimate',
    });
  });

  it('estimate the error if the file gives it as 0', () => {
    const values = [1, 3, 1, 3, 1, 3, 1, 3];
    const [assumed] = ofGrowth(cod(values, { error: 0 }), {}, { holdout: 3 }).assumedErrors;
    expect(assumed.source).toBe('estimate');
    expectClose(assumed.error, Math.log(3) * Math.sqrt(2 / 3), 1e-12);
  });

  it('do not count rounding as the null beating "no change"', () => {
    const opening = (rate) => {
      const more = { null: configure(growth, { rate }), fit: false };
      return summariseHindcast(bay, ofGrowth(growing(0.1), {}, more)).verdict[0].text;
    };
    expect(opening(1e-12)).toMatch(/^Nothing beats "no change"/);
    expect(opening(0.1)).toMatch(/^No model beats "no change", which .* Only the null does\./);
  });

  it('warn that a random model is judged by one run', () => {
    const more = { models: [configure(anchored), ECOSIM], fit: false };
    const { warnings } = ofGrowth(growing(0.1, 7), {}, more);
    expect(warnings.filter((text) => text.includes('draws random numbers'))).toEqual([
      expect.stringMatching(/^anchored/),
    ]);
  });

  it('start in another year, and pass over what came before', () => {
    const result = ofGrowth(growing(0.1), {}, { startYear: 2002, holdout: 2 });
    expect(result.settings).toMatchObject({ startYear: 2002, years: 9 });
    expect(result.warnings).toContain('The observations before 2002 are not used (2 in all).');
  });

  it('open with "no change" if nothing beats it', () => {
    const result = ofGrowth(
      cod([1, 2, 3, 4, 5, 3, 3, 3]),
      { rate: 0.3 },
      { holdout: 3, fit: false },
    );
    expect(summariseHindcast(bay, result).verdict[0].text).toMatch(/^Nothing beats "no change"/);
  });
});

describe('awkward data and models give words', () => {
  const expectNoNaN = (result) => {
    JSON.stringify(result, (_, value) => {
      if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
      return value;
    });
    expect(wordsOf(result)).not.toMatch(/NaN|undefined|Infinity|unlimited/);
  };

  it('for gaps, zeros, and series that start late or end early', () => {
    const others = (species, years) =>
      years.map((year) => ({ year, species, biomass: 1 + (year % 3) }));
    const result = ofGrowth([
      ...cod([1, 0, 2, 1, 3, 2, 1, 2, 2, 1, 0, 2]).filter(({ year }) => year !== 2004),
      ...others('Herring', [2007, 2008, 2009, 2010, 2011]),
      ...others('Seals', [2000, 2002, 2003, 2005, 2006]),
    ]);
    expect(result.series).toEqual(['Cod', 'Seals']);
    expectNoNaN(result);
    expect(wordsOf(result)).toMatch(
      /gap: Cod in 2001 and Cod in 2010[^]*left out: Herring \(it has 2 of[^]*not scored: Seals/,
    );
  });

  it('for a model that collapses, whose biomass counts as 1% of the start', () => {
    const result = ofGrowth(growing(0), { rate: -900 }, { fit: false });
    expectClose(result.models[0].earlier[0].slice(0, 2), [160, 1.6], 1e-9);
    expectNoNaN(result);
    expect(wordsOf(result)).toContain('It collapses to under 1% of the start for Cod.');
  });

  it('for a fit that meets parameters with no solution', () => {
    const [{ value }] = ofGrowth(growing(0.3), { cliff: 0.2 }).models[0].fit.parameters;
    expectClose(value, 0.2, 0.01);
  });

  it.each([{ cliff: -2 }, { lasts: 9 }])(
    'for a fit that fails, which scores worst: %o',
    (options) => {
      const result = ofGrowth(growing(0.1), options);
      expect(result.models[0]).toMatchObject({ error: null, p: 1, beatsNull: false });
      expectNoNaN(result);
      expect(wordsOf(result)).toMatch(/has no solution, and scores worst.*\n.*It blew up/);
    },
  );

  it.each([
    [growing(0), { trials: 18 }, /at least 19 trials/],
    [growing(0), { holdout: 8 }, /Use `holdout: 7` or less/],
    [growing(0, 5), {}, /At least 6 years/],
    [cod([1, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1]), {}, /No series qualifies.* `holdout: 2` would do/],
    [growing(0), { free: [{ name: 'rat' }] }, /Did you mean "rate"/],
    [growing(0), { free: [{ name: 'losses@Kod' }] }, /Did you mean "Cod"/],
  ])('for a design that cannot work: %#', (observed, more, message) => {
    expect(() => ofGrowth(observed, {}, more)).toThrow(message);
  });
});

describe('a fit to time series', () => {
  const exact = surveysFrom(truth, ECOSIM, { years: 19, schedule });

  it('recovers vulnerabilities, when no penalty draws them to 2', () => {
    const free = [{ name: 'vulnerability@each', lower: 1.1, upper: 10, scale: 'linear' }];
    const { best } = fitSeries(bay, ECOSIM, { observed: exact, schedule, free });
    const fitted = ['Cod', 'Flatfish', 'Herring'].map(
      (name) => best.parameters[`vulnerability@${name}`],
    );
    expectClose(fitted, [6, 1.4, 2], 1e-3);
  });

  it('finds the least of the squares and the penalty together', () => {
    const penalised = (values) => {
      const web = withTraits(bay, {
        species: ({ name }) => (name in values ? { vulnerability: values[name] } : {}),
      });
      const { before } = fitSeries(web, ECOSIM, {
        observed: exact,
        schedule,
        free: [{ name: 'inertia@Cod' }],
      });
      return Object.values(values).reduce(
        (sum, value) => sum + 0.25 * Math.log(value - 1) ** 2,
        before,
      );
    };
    const { parameters } = fitSeries(bay, ECOSIM, { observed: exact, schedule });
    const best = Object.fromEntries(parameters.map(({ species, value }) => [species, value]));
    const least = penalised(best);
    for (const [name, value] of Object.entries(best))
      for (const factor of [0.95, 1.05])
        expect(penalised({ ...best, [name]: 1 + factor * (value - 1) })).toBeGreaterThan(least);
  });

  it.each([
    ['harvest', 'Cod', 0.5],
    ['import', 'Phytoplankton', 1800],
  ])(
    'recovers the %s of %s, which reaches the model through the forcing',
    (trait, species, value) => {
      const changes = [{ time: 0, species, trait, value }];
      const observed = surveysFrom(bay, ECOSIM, { years: 9, schedule: { changes } });
      const { parameters } = fitSeries(bay, ECOSIM, {
        observed,
        free: [{ name: `${trait}@${species}` }],
      });
      expectClose(parameters[0].value, value, 1e-3);
    },
  );

  it('gives a web that repeats the fitted run', () => {
    const fit = fitSeries(bay, ECOSIM, { observed: exact, schedule });
    expect(fitSeries(createWeb(fit.fittedWeb), ECOSIM, { observed: exact, schedule }).before).toBe(
      fit.after,
    );
    expect(webWarnings(createWeb(fit.fittedWeb))).toEqual([]);
  });

  it("keeps the bounds of Ecopath's traits valid", () => {
    const freed = (bounds) =>
      fitSeries(bay, ECOSIM, { observed: exact, free: [{ name: 'unassimilated@Cod', ...bounds }] });
    expect(freed({}).parameters[0].upper).toBe(1);
    expect(() => freed({ lower: 0.1, upper: 5 })).toThrow(/bounds of unassimilated must each be/);
  });

  it('takes rounding for no effect and no fall', () => {
    const changes = schedule.changes.map((one) => ({ ...one, trait: 'catch' }));
    const { parameters } = fitSeries(bay, configure(neats), {
      observed: surveysFrom(bay, ECOSIM, { years: 19, species: speciesNames(bay).slice(3, 8) }),
      schedule: { ...schedule, changes },
      free: [{ name: 'losses' }],
    });
    expect(parameters.map(({ hasEffect }) => hasEffect)).toEqual(Array(5).fill(false));
    expect(fallOf({ before: 0.1 + 0.2, after: 0.3 })).toBe(0);
  });

  it("fits a predator's vulnerability in place of those that its links state", () => {
    const stated = withTraits(bay, { links: () => ({ vulnerability: 2 }) });
    const [plain, linked] = [bay, stated].map((web) =>
      fitSeries(web, ECOSIM, { observed: exact, schedule }),
    );
    expectClose(linked.after, plain.after, 1e-9);
    expect(linked.assumptions.join()).toContain(
      'takes the place of the values that its links state',
    );
  });

  it('holds a series of biomass to its level, and says when a parameter has no effect', () => {
    const observed = cod(Array.from({ length: 6 }, () => 4));
    const fit = fitSeries(bay, configure(growth), {
      observed,
      free: [{ name: 'biomass' }, { name: 'losses@Cod' }],
    });
    expectClose(fit.best.parameters['biomass@Cod'], 4, 1e-6);
    expect(fit.warnings.join()).toContain('do not depend on losses@Cod');
  });
});

describe('the years of a forcing', () => {
  const catches = {
    changes: [0.2, 0.7, 0.1, 0.6, 0, 0.5, 0.3, 0.8, 0.1, 0.4, 0.2, 0.6].map((value, time) => ({
      time,
      value,
      species: 'Cod',
      trait: 'catch',
    })),
    startYear: 2000,
  };
  const observed = growing(0.1);
  const fitted = (more) => fitSeries(bay, ECOSIM, { observed, schedule: catches, ...more });
  const numbered = observed.map((one) => ({ ...one, year: one.year - 1999 }));

  it.each([0, 3])('may be numbered from 1, as the surveys are, to start %i years on', (delay) => {
    const changes = catches.changes.map((one) => ({ ...one, time: one.time + 1 }));
    const plan = { observed: numbered, schedule: { changes }, startYear: 1 + delay };
    const expected = fitted({ startYear: 2000 + delay }).unfitted;
    expect(fitted(plan).unfitted).toEqual(expected);
    const [model] = hindcast(bay, { ...quick, ...plan, runs: 1, fit: false }).models;
    const growthOf = (values) => values.slice(0, 5).map((value) => value / values[0]);
    expectClose(growthOf(model.earlier[0]), growthOf(expected[0]), 1e-9);
  });

  it('count from the start if they have no calendar, also beside catches that start earlier', () => {
    const bloom = { time: 2, species: 'Phytoplankton', trait: 'import', value: 3000 };
    const undated = fitted({
      schedule: withCatches({ changes: [bloom] }, catches),
      startYear: 2003,
    });
    const dated = withCatches({ changes: [bloom], startYear: 2003 }, catches);
    expect(undated.unfitted).toEqual(fitted({ schedule: dated, startYear: 2003 }).unfitted);
    expect(undated.warnings.join()).toContain('time 0 is 2003');
  });

  it('are reported if they start late, and refused if catches would have no effect', () => {
    expect(fitted({ schedule: { ...catches, startYear: 2004 } }).warnings.join()).toContain(
      'start in 2000, before the first catch of Cod (2004)',
    );
    expect(fitted({ schedule: { ...schedule, startYear: 2011 } }).warnings.join()).toContain(
      'so it has no effect',
    );
    expect(() => fitted({ observed: numbered })).toThrow(/start in 2000, but .* from 1 to 12/);
  });
});
