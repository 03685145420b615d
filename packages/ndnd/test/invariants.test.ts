import {
  balance,
  configure,
  exampleWeb,
  flowTotals,
  forcingByRun,
  isNoSolutionError,
  normal,
  randomStream,
  rowOf,
  simulate,
  withTraits,
} from '@foodweb/core';
import { conformanceSuite, feasibleWebs } from '@foodweb/core/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { runOf } from '../../../test/small-webs.ts';
import { anchored, mmm, ndnd, randomWalk } from '../src/index.ts';
import { firstYear, yearLimits } from './oracle.ts';

const settings = fc.record({
  years: fc.constant(6),
  step: fc.constantFrom(1, 0.25),
  noise: fc.constantFrom(0, 0.2),
  seed: fc.nat(),
});

function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (isNoSolutionError(error) && /first year|dominate/.test(error.message)) return undefined;
    throw error;
  }
}

/** Calls `holds` for each species in each step of runs on generated webs. */
function forEveryStep(model, numRuns, holds) {
  const property = (web, request) => {
    const run = attempt(() => runOf(web, model, { patience: 0.1 }, request));
    fc.pre(run !== undefined);
    const forcing = forcingByRun(web, request)(0);
    const reference = model === anchored ? balance(web) : undefined;
    for (let row = 0; row + 1 < run.time.length; row++) {
      const [before, after, catches] = [
        [run.biomass, row],
        [run.biomass, row + 1],
        [run.catches, row],
      ].map(([table, at]) => rowOf(table, web.species.length, at));
      const { intake, assimilated, eaten } = flowTotals(
        web,
        rowOf(run.flows, web.links.length, row),
      );
      web.species.forEach(({ traits }, s) => {
        const imported = forcing.at(run.time[row]).import[s];
        const rise =
          imported - (row === 0 ? traits.import : forcing.at(run.time[row - 1]).import[s]);
        const rounding = 1e-9 * (before[s] + assimilated[s] + eaten[s] + imported);
        holds({
          traits,
          before: before[s],
          after: after[s],
          caught: catches[s],
          intake: intake[s],
          net: assimilated[s] - eaten[s],
          imported,
          rise,
          rounding,
          step: request.step,
          reference: reference?.biomass[s],
          pressures: web.links.flatMap(({ prey }, link) =>
            prey === s && reference?.flows[link] > 0
              ? [run.flows[row * web.links.length + link] / reference.flows[link]]
              : [],
          ),
        });
      });
    }
  };
  fc.assert(fc.property(feasibleWebs({ species: 12, orders: 8 }), settings, property), {
    seed: 1,
    numRuns,
    maxSkipsPerRun: 1,
  });
}

describe('on generated webs', () => {
  it('every NDND step keeps mass balance, satiation, inertia and refuge, and counts harvest once', () => {
    forEveryStep(
      ndnd,
      150,
      ({ traits, before, after, caught, intake, net, imported, rise, rounding, step }) => {
        const { next, least, most } = yearLimits(
          traits,
          before,
          imported,
          Math.max(0, -rise),
          step,
        );
        expectClose(after, next(net), 0, rounding);
        expect(
          intake <= traits.satiation * before * (1 + 1e-9) &&
            after >= Math.max(traits.refuge, least - rounding) &&
            after <= most + rounding,
        ).toBe(true);
        const lost = traits.harvest > 0 ? caught * (1 + traits.losses / traits.harvest) : undefined;
        if (lost !== undefined)
          expectClose(
            (after - before) / step,
            net + imported - traits.export - lost,
            0,
            100 * rounding,
          );
      },
    );
  });

  it('every anchored step keeps mass balance, satiation, refuge, availability and its narrower inertia', () => {
    forEveryStep(
      anchored,
      80,
      ({
        traits,
        before,
        after,
        intake,
        net,
        imported,
        rise,
        rounding,
        step,
        reference,
        pressures,
      }) => {
        const inertia = Math.min(traits.inertia, Math.LN2);
        const limitsWith = (changed) =>
          yearLimits({ ...traits, ...changed }, before, imported, Math.max(0, -rise), step);
        const { next, most } = limitsWith({ inertia });
        // The stated harvest does not widen the lower limit.
        const { least } = limitsWith({ inertia: inertia - traits.harvest });
        expectClose(after, next(net), 0, rounding);
        expect(intake).toBeLessThanOrEqual(traits.satiation * before * (1 + 1e-9));
        expect(after).toBeGreaterThanOrEqual(Math.max(traits.refuge, least - rounding));
        expect(after).toBeLessThanOrEqual(most + rounding);
        expect(pressures.reduce((sum, pressure) => sum + pressure, 0)).toBeLessThanOrEqual(
          ((pressures.length + 1) * before * (1 + 1e-9)) / reference,
        );
      },
    );
  });

  it('every mmm step is steady, within satiation, inertia and refuge', () => {
    forEveryStep(
      mmm,
      40,
      ({ traits, before, after, intake, net, imported, rise, rounding, step }) => {
        expectClose(
          net + imported - traits.export,
          (traits.losses + traits.harvest) * after,
          0,
          10 * rounding,
        );
        expect(intake).toBeLessThanOrEqual(traits.satiation * before * (1 + 1e-8));
        expect(Math.abs(after - before)).toBeLessThanOrEqual(
          Math.expm1(traits.inertia * step) * before +
            Math.abs(rise) / (traits.losses + traits.harvest) +
            rounding,
        );
        expect(after).toBeGreaterThanOrEqual(traits.refuge);
      },
    );
  });

  it('javascript-lp-solver agrees on which states are feasible', () => {
    const verdicts = [];
    const property = (base, seed) => {
      const random = randomStream(seed, 'test');
      const web = withTraits(base, {
        species: ({ traits }) => ({ biomass: traits.biomass * Math.exp(0.7 * normal(random)) }),
      });
      fc.pre(web.links.length > 0);
      verdicts.push(attempt(() => runOf(web, ndnd, { sweeps: 1 }, { years: 1 })) !== undefined);
      expect(verdicts.at(-1)).toBe(firstYear(web).feasible);
    };
    fc.assert(fc.property(feasibleWebs({ species: 8, orders: 1 }), fc.nat(), property), {
      seed: 1,
      numRuns: 400,
    });
    expect(
      Math.min(...[true, false].map((verdict) => verdicts.filter((one) => one === verdict).length)),
    ).toBeGreaterThan(30);
  });

  it('javascript-lp-solver agrees on the range of each Benguela flow', () => {
    const web = exampleWeb('benguela');
    const wanted = web.links.flatMap((_, link) =>
      [1, -1].map(
        (sign) =>
          sign *
          firstYear(
            web,
            web.links.map((_other, k) => (k === link ? sign : 0)),
          ).result,
      ),
    );
    expectClose(
      simulate(web, configure(ndnd), { years: 1 }).inspect().flowRanges().flat(),
      wanted,
      1e-6,
      1e-6,
    );
  });
});

describe.each([ndnd, anchored, mmm, randomWalk])('$id conforms', (model) => {
  it.each(conformanceSuite(configure(model), { unique: false }))('$name', ({ check }) => check());
});
