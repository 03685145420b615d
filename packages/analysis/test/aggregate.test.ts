import {
  calibrate,
  configure,
  createWeb,
  exampleWeb,
  flowTotals,
  linkTrait,
  speciesTrait,
  toWebFile,
} from '@foodweb/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { ALGAE, GRAZER, runOf, webOf } from '../../../test/small-webs.ts';
import { bioenergetic } from '../../bioenergetic/src/index.ts';
import { neats } from '../../neats/src/index.ts';
import { aggregateWeb, limitFlows, trophicGroups } from '../src/index.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const cases = fc.record({
  species: fc.array(
    fc.record({
      biomass: between(0.1, 100),
      import: between(0, 10),
      losses: between(0, 5),
      harvest: between(0, 1),
      satiation: between(1, 9),
      assimilation: between(0.1, 0.5),
      digestibility: between(0.6, 1),
    }),
    { minLength: 6, maxLength: 6 },
  ),
  links: fc.uniqueArray(fc.tuple(fc.nat(5), fc.nat(5), between(0.01, 10)), {
    selector: ([a, b]) => 6 * a + b,
  }),
  groups: fc.array(fc.constantFrom('X', 'Y', 'Z'), { minLength: 6, maxLength: 6 }),
});

function budget(web) {
  const { intake, assimilated, eaten } = flowTotals(web, linkTrait(web, 'flow'));
  const biomass = speciesTrait(web, 'biomass');
  const amounts = ['losses', 'harvest', 'satiation'].map((trait) =>
    speciesTrait(web, trait).map((rate, s) => rate * biomass[s]),
  );
  return [biomass, speciesTrait(web, 'import'), intake, assimilated, eaten, ...amounts];
}

it("conserves every term of each group's budget", () => {
  fc.assert(
    fc.property(cases, ({ species, links, groups }) => {
      const web = createWeb({
        species: species.map((traits, s) => ({ name: `s${s}`, ...traits })),
        links: links.map(([a, b, flow]) => ({ prey: `s${a}`, predator: `s${b}`, flow })),
      });
      const merged = aggregateWeb(web, new Map(groups.map((group, s) => [`s${s}`, group])));
      const [before, after] = [web, merged].map(budget);
      merged.species.forEach(({ name }, g) =>
        before.forEach((term, k) =>
          expect(after[k][g]).toBeCloseTo(
            term.reduce((sum, x, s) => sum + (groups[s] === name ? x : 0), 0),
            9,
          ),
        ),
      );
    }),
    { seed: 1 },
  );
});

it('leaves other species alone, and says what it could not merge', () => {
  const web = createWeb({
    species: [
      { name: 'A', biomass: 1, bodyMass: 1, inertia: 1, habitat: 'reef', code: 1 },
      { name: 'B', biomass: 3, bodyMass: 3, habitat: 'reef', code: 2 },
      { name: 'C', code: 3, biomass: 1 },
    ],
    links: [
      { prey: 'A', predator: 'B' },
      { prey: 'A', predator: 'C', maxFlow: 1 },
      { prey: 'B', predator: 'C', maxFlow: 2 },
    ],
  });
  const { species, links, assumptions } = toWebFile(
    aggregateWeb(
      web,
      new Map([
        ['A', 'G'],
        ['B', 'G'],
      ]),
    ),
  );
  expect(species).toEqual([
    { name: 'G', biomass: 4, bodyMass: 2, habitat: 'reef' },
    { name: 'C', code: 3, biomass: 1 },
  ]);
  expect(links).toEqual([
    { prey: 'G', predator: 'G' },
    { prey: 'G', predator: 'C', maxFlow: 3 },
  ]);
  expect(assumptions.join('\n')).toMatch(/G holds A and B[^]*Left out.*inertia and code/);
  expect(() => aggregateWeb(web, new Map([['A', 'C']]))).toThrow(/"C" has the name of a species/);
});

it.each([neats, bioenergetic])('leaves a web that was calibrated for $id steady', (model) => {
  const web = calibrate(
    webOf({ A: ALGAE, B: ALGAE, X: GRAZER, Y: GRAZER }, [
      ['A', 'X'],
      ['B', 'Y'],
    ]),
    configure(model),
  );
  const merged = aggregateWeb(
    web,
    new Map([
      ['A', 'Plants'],
      ['B', 'Plants'],
    ]),
  );
  expectClose(runOf(merged, model, {}, { years: 50 }).biomass.slice(-3), [20, 5, 5], 1e-8);
});

it('makes as many groups as asked, and never merges a producer with a consumer', () => {
  const web = exampleWeb('benguela');
  for (let count = 2; count <= web.species.length; count++) {
    const merged = aggregateWeb(web, trophicGroups(web, count));
    expect(merged.species).toHaveLength(count);
    expect(merged.species[0]).toEqual(web.species[0]);
  }
  for (const count of [1, 10]) expect(() => trophicGroups(web, count)).toThrow(/2 to 9 groups/);
});

it('groups parallel chains by trophic level', () => {
  const web = createWeb({
    species: ['a1', 'a2', 'a3', 'b1', 'b2', 'b3'].map((name) => ({ name })),
    links: ['a', 'b'].flatMap((chain) =>
      [1, 2].map((k) => ({ prey: chain + k, predator: chain + (k + 1) })),
    ),
  });
  const groups = trophicGroups(web, 3);
  for (const level of [1, 2, 3]) expect(groups.get(`b${level}`)).toBe(`a${level} + 1 more`);
});

it('caps flows at a multiple of their own, and keeps a lower cap', () => {
  const links = [
    { prey: 'A', predator: 'B', flow: 3 },
    { prey: 'B', predator: 'B', flow: 3, maxFlow: 4 },
  ];
  const web = createWeb({ species: [{ name: 'A' }, { name: 'B' }], links });
  expect([...linkTrait(limitFlows(web, 2), 'maxFlow')]).toEqual([6, 4]);
  expect(() => limitFlows(exampleWeb('benguela'), 2)).toThrow(/only if every link states one/);
});
