import { configure, exampleWeb, isNoSolutionError, simulate } from '@foodweb/core';
import { feasibleWebs } from '@foodweb/core/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { grazing } from '../../../test/small-webs.ts';
import { bioenergetic } from '../../bioenergetic/src/index.ts';
import { anchored, mmm, ndnd } from '../src/index.ts';

/** The limits broken by a made-up run of Algae and Grazer, with a row of biomass for each year. */
function brokenBy(model, web, biomass, flows) {
  const trajectory = {
    time: Float64Array.from(biomass.keys()),
    biomass: Float64Array.from(biomass.flat()),
    flows: flows && Float64Array.from(flows),
    events: [],
  };
  return simulate(web, configure(model), { years: biomass.length - 1 }).brokenLimits(0, trajectory);
}

const STEADY = [
  [10, 5],
  [10, 5],
  [10, 5],
];

describe.each([ndnd, anchored, mmm])('$id', (model) => {
  it('breaks none of its own limits', () => {
    const settings = fc.record({
      years: fc.constant(4),
      step: fc.constantFrom(1, 0.5),
      noise: fc.constantFrom(0, 0.2),
      seed: fc.nat(),
    });
    const property = (web, request, share) => {
      const { name, traits } = web.species.at(-1);
      const changes = [{ trait: 'catch', species: name, time: 1, value: share * traits.biomass }];
      const simulation = simulate(web, configure(model, { patience: 0.1 }), {
        ...request,
        schedule: { changes },
      });
      try {
        expect(simulation.brokenLimits(0, simulation.run(0))).toEqual([]);
      } catch (error) {
        fc.pre(!isNoSolutionError(error));
        throw error;
      }
    };
    fc.assert(
      fc.property(
        feasibleWebs({ species: 10, orders: 8 }),
        settings,
        fc.constantFrom(0, 0.3),
        property,
      ),
      {
        seed: 1,
        numRuns: 40,
        maxSkipsPerRun: 1,
      },
    );
  });

  it('gives the worst step of a species that grows too fast, and how often it does', () => {
    const biomass = [5, 8, 16, 16, 16].map((grazer) => [10, grazer]);
    expect(brokenBy(model, grazing(), biomass)).toEqual([
      {
        species: 'Grazer',
        limit: 'inertia (rise)',
        quantity: 'growth factor in a step',
        value: 2,
        allowed: expect.closeTo(Math.exp(0.3), 12),
        time: 1,
        share: 0.5,
      },
    ]);
  });

  it('sees an extinction, and a return from it', () => {
    const biomass = [5, 0, 7].map((grazer) => [10, grazer]);
    expect(brokenBy(model, grazing({}, { ceiling: 6 }), biomass)).toMatchObject([
      { limit: 'refuge', value: 0, allowed: 0.05 },
      { limit: 'inertia (fall)', value: 0 },
      { limit: 'ceiling', value: 7, allowed: 6 },
      { limit: 'inertia (rise)', quantity: 'biomass after a step from 0', value: 7, allowed: 0 },
    ]);
  });

  it('sees flows outside their limits', () => {
    expect(
      brokenBy(model, grazing({}, {}, { minFlow: 19, maxFlow: 21 }), STEADY, [18, 22]),
    ).toMatchObject([
      {
        species: 'Grazer',
        limit: expect.stringMatching(/^minFlow \(Algae/),
        value: 18,
        allowed: 19,
      },
      { limit: expect.stringMatching(/^maxFlow/), value: 22, allowed: 21, time: 1, share: 0.5 },
    ]);
  });

  it('sees a predator that eats more than its satiation', () => {
    const web = grazing({ import: 10.4 }, { losses: 0.04, satiation: 0.1 });
    const { value, allowed } = brokenBy(model, web, STEADY, [0.4, 1]).find(
      ({ limit }) => limit === 'satiation',
    );
    // Twice its fill, less the 1% that it could have grown within the year.
    expect(value).toBeCloseTo(0.2 / Math.exp(0.01), 9);
    expect(allowed).toBeCloseTo(0.1, 12);
  });

  it('does not accuse a model with a saturating response, however fast its biomass moves', () => {
    const web = exampleWeb('benguela');
    const settings = { years: 40, noise: 0.6 };
    const run = simulate(web, configure(bioenergetic, { q: 0 }), settings).run();
    const limits = simulate(web, configure(model), settings)
      .brokenLimits(0, run)
      .map(({ limit }) => limit);
    expect(limits).toContain('inertia (rise)');
    expect(limits).not.toContain('satiation');
  });
});

it('anchored sees a prey that is eaten beyond its availability', () => {
  expect(brokenBy(anchored, grazing({}, { satiation: 20 }), STEADY, [20, 60])).toMatchObject([
    {
      species: 'Algae',
      limit: 'availability',
      value: expect.closeTo(3, 6),
      allowed: expect.closeTo(2, 6),
      share: 0.5,
    },
  ]);
});
