import fc from 'fast-check';
import { it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { runOf, webOf } from '../../../test/small-webs.ts';
import { neats } from '../src/index.ts';

// Section 2.2 of Mullon, Shin & Cury (2009), without competition.
const between = (low, high) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => low + (high - low) * ((k * 0.618033988749) % 1));
const level = fc.record({
  supply: between(1, 30),
  losses: between(0.2, 2),
  assimilation: between(0.2, 0.9),
  accessibility: between(0.1, 1),
  cost: between(0.2, 3),
});
const producer = ({ supply, losses, accessibility }) => ({ import: supply, losses, accessibility });
const consumer = ({ losses, assimilation, accessibility }) => ({
  losses,
  assimilation,
  accessibility,
  competition: 0,
});

/** A species keeps what it gains up to the biomass at which catching it breaks even, and passes on the rest. */
function share(gain, { losses, accessibility, cost }) {
  const biomass = Math.min(gain / losses, cost / accessibility);
  return { biomass, surplus: Math.max(0, gain - losses * (cost / accessibility)) };
}

/** `predict` gives a web, its biomass and its flows. The last flow must be seen both on and off. */
function expectBothSides(predict) {
  const sides = new Set();
  const property = (levels) => {
    const [web, biomass, flows] = predict(levels);
    const run = runOf(web, neats, {}, { years: 1 });
    expectClose(run.biomass.slice(biomass.length), biomass, 1e-8, 1e-10);
    expectClose(run.flows, flows, 1e-8, 1e-10);
    sides.add(flows.at(-1) > 0);
  };
  fc.assert(fc.property(fc.array(level, { minLength: 4, maxLength: 4 }), property), {
    seed: 1,
    numRuns: 200,
  });
  expectClose(sides.size, 2, 0);
}

it('prey and predator', () => {
  expectBothSides(([a, b]) => {
    const { biomass, surplus } = share(a.supply, a);
    return [
      webOf({ A: producer(a), B: consumer(b) }, [['A', 'B', { cost: a.cost }]]),
      [biomass, (b.assimilation * surplus) / b.losses],
      [surplus],
    ];
  });
});

it('a chain', () => {
  expectBothSides(([a, b, c]) => {
    const first = share(a.supply, a);
    const second = share(b.assimilation * first.surplus, b);
    const web = webOf({ A: producer(a), B: consumer(b), C: consumer(c) }, [
      ['A', 'B', { cost: a.cost }],
      ['B', 'C', { cost: b.cost }],
    ]);
    return [
      web,
      [first.biomass, second.biomass, (c.assimilation * second.surplus) / c.losses],
      [first.surplus, second.surplus],
    ];
  });
});

it('cannibalism', () => {
  expectBothSides(([a, b]) => {
    const first = share(a.supply, a);
    const second = share(b.assimilation * first.surplus, b);
    const web = webOf({ A: producer(a), B: consumer(b) }, [
      ['A', 'B', { cost: a.cost }],
      ['B', 'B', { cost: b.cost }],
    ]);
    return [
      web,
      [first.biomass, second.biomass],
      [first.surplus, second.surplus / (1 - b.assimilation)],
    ];
  });
});

it('foraging', () => {
  expectBothSides(([forager, ...prey]) => {
    const shares = prey.map((one) => share(one.supply, one));
    const web = webOf(
      {
        ...Object.fromEntries(prey.map((one, k) => [`P${k}`, producer(one)])),
        F: consumer(forager),
      },
      prey.map(({ cost }, k) => [`P${k}`, 'F', { cost }]),
    );
    const intake = shares.reduce((sum, { surplus }) => sum + surplus, 0);
    return [
      web,
      [...shares.map(({ biomass }) => biomass), (forager.assimilation * intake) / forager.losses],
      shares.map(({ surplus }) => surplus),
    ];
  });
});
