import { balance, configure, createWeb, dietLinks, randomStream, simulate } from '@foodweb/core';
import { reachedFrom } from '@foodweb/core/internal/web';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { expected, hasShared } from '../../../test/reference-data.ts';
import { webOf } from '../../../test/small-webs.ts';
import { bioenergetic } from '../../bioenergetic/src/index.ts';
import { mmm, ndnd } from '../../ndnd/src/index.ts';
import { neats } from '../../neats/src/index.ts';
import { drawNiches, linksOf } from '../src/generate/niche-axis.ts';
import { analyseNetwork, nicheWeb, summariseNetwork, trophicPositions } from '../src/index.ts';
import { networkIndices } from '../src/network/indices.ts';
import { randomExtinctionTest } from '../src/network/survivors.ts';

const lettered = (links) =>
  webOf(
    Object.fromEntries(
      links
        .replaceAll(' ', '')
        .split('')
        .map((name) => [name, {}]),
    ),
    links.split(' ').map((pair) => pair.split('')),
  );

describe('indices', () => {
  it('of two triangles and a bridge are as worked by hand', () => {
    const indices = networkIndices(lettered('ab bc ac cd de ef df'));
    expect(indices).toMatchObject({
      N: 6,
      L: 7,
      diameter: 3,
      modules: 2,
      clustering: 0.6,
      connectance: 7 / 30,
      motifs: { s1: 4, s2: 2, s4: 0 },
    });
    expectClose([indices.modularity, indices.averagePathLength], [5 / 14, 27 / 15], 1e-12);
  });

  it('are null, not NaN, for one species', () => {
    expect(networkIndices(webOf({ A: {} }))).toMatchObject({
      connectance: null,
      diameter: null,
      averagePathLength: null,
      clustering: null,
      modularity: null,
    });
  });

  it('give finite trophic positions to cannibals, even one with no other prey', () => {
    expectClose(trophicPositions(lettered('ab bb cc')), [1, 3, 1], 1e-12);
  });

  it.skipIf(!hasShared)('match igraph, rend and cheddar', () => {
    for (const { species, links, modularity, motifs, trophicPosition, ...wanted } of Object.values(
      expected('network-indices').webs,
    )) {
      const found = analyseNetwork(
        createWeb({
          species: species.map((name) => ({ name })),
          links: links.map(([i, j]) => ({ prey: species[i], predator: species[j] })),
        }),
      );
      const names = [
        'N',
        'L',
        'linkDensity',
        'connectance',
        'diameter',
        'averagePathLength',
        'clustering',
      ];
      expectClose(
        [...names.map((name) => found[name]), ...found.trophicPosition],
        [...names.map((name) => wanted[name]), ...trophicPosition],
        1e-10,
      );
      expect(found.motifs).toEqual(motifs);
      expectClose(found.modularity, modularity.best, 0, 0.01);
    }
  });

  it.skipIf(!hasShared)('name each of the 13 motifs as rend does', () => {
    for (const [name, { edges }] of Object.entries(expected('network-indices').motifs)) {
      const { motifs } = networkIndices(
        lettered(edges.map((edge) => edge.map((k) => 'abc'[k]).join('')).join(' ')),
      );
      expect(Object.keys(motifs).filter((key) => motifs[key] === 1)).toEqual([name]);
    }
  });
});

describe('the niche model', () => {
  it.each([0.08, 0.15, 0.3])(
    'has a mean connectance of %d before any conditioning',
    (connectance) => {
      const random = randomStream(1, 'test');
      const links = Array.from(
        { length: 1500 },
        () => linksOf(drawNiches(40, connectance, random)).length,
      );
      expectClose(links.reduce((a, b) => a + b) / 1500 / 1600, connectance, 0.03);
    },
  );

  it('replaces species that have the same prey and predators', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const { species, links } = nicheWeb({ seed });
      const roles = species.map((_, s) =>
        JSON.stringify([
          links.filter(({ predator }) => predator === s).map(({ prey }) => prey),
          links.filter(({ prey }) => prey === s).map(({ predator }) => predator),
        ]),
      );
      expect(new Set(roles).size).toBe(20);
    }
  });

  it('makes fed webs of the connectance asked for, on which every model runs', () => {
    const check = (species, seed) => {
      const web = nicheWeb({ species, connectance: 0.15, seed, traits: 'balanced' });
      expectClose(web.links.length, 0.15 * species ** 2, 0.03, 0.5);
      expect(
        reachedFrom(
          web,
          dietLinks(web).map((diet) => diet.length === 0),
        ),
      ).not.toContain(false);
      expect(balance(web).assumptions[0]).toContain("web's own");
      const models = [
        [ndnd],
        [mmm],
        [neats],
        ...['balanced', 'uniform', 'allometric'].map((rates) => [bioenergetic, { rates }]),
      ];
      for (const [model, options] of models)
        expect(simulate(web, configure(model, options), { years: 3 }).run().time).toHaveLength(4);
    };
    fc.assert(fc.property(fc.integer({ min: 8, max: 25 }), fc.nat(), check), {
      seed: 1,
      numRuns: 15,
    });
  });

  it('refuses a connectance too low to connect the species', () => {
    expect(() => nicheWeb({ species: 20, connectance: 0.01 })).toThrow('at least 0.0475');
  });
});

describe('extinctions', () => {
  const web = nicheWeb({ species: 24, connectance: 0.15, seed: 3 });

  it('of the best-linked species leave an unusual web', () => {
    const degree = web.species.map(
      (_, s) => web.links.filter(({ prey, predator }) => prey === s || predator === s).length,
    );
    const hubs = [...degree.keys()].toSorted((a, b) => degree[b] - degree[a]).slice(0, 10);
    expect(
      randomExtinctionTest(
        web,
        degree.map((_, s) => !hubs.includes(s)),
        { runs: 199 },
      ).p,
    ).toBeLessThanOrEqual(0.05);
  });

  it('are followed through time', () => {
    const { throughTime, extinctionTest } = analyseNetwork(web, {
      model: configure(bioenergetic, { rates: 'uniform', q: 0.2, threshold: 1e-6 }),
      years: 100,
      runs: 19,
    });
    expect(throughTime[0]).toMatchObject({ time: 0, N: 24 });
    expect(throughTime.at(-1).N).toBe(24 - extinctionTest.lost);
  });
});

describe('trophic levels', () => {
  const sea = (ofAlgae, ofKrill, sprat = {}) =>
    createWeb({
      species: [{ name: 'Algae' }, { name: 'Krill' }, { name: 'Sprat', ...sprat }],
      links: [
        { prey: 'Algae', predator: 'Krill' },
        { prey: 'Algae', predator: 'Sprat', ...ofAlgae },
        { prey: 'Krill', predator: 'Sprat', ...ofKrill },
      ],
    });
  const warningsOf = (web) => summariseNetwork(web, analyseNetwork(web)).warnings.join();

  it.each(['flow', 'diet', 'diet.fraction'])(
    'weigh prey by %s, while positions do not',
    (trait) => {
      expect(analyseNetwork(sea({ [trait]: 3 }, { [trait]: 1 }))).toMatchObject({
        trophicLevel: [1, 2, 2.25],
        trophicPosition: [1, 2, 2.5],
      });
    },
  );

  it('count photosynthesis as the level 0', () => {
    const web = sea({ flow: 3 }, { flow: 1 }, { photosynthesis: 4 });
    expect(analyseNetwork(web).trophicLevel[2]).toBe(1 + 5 / 8);
  });

  it('are absent where a diet lacks its weights, with a warning if others have them', () => {
    expect(analyseNetwork(sea({ flow: 3 }, {}))).not.toHaveProperty('trophicLevel');
    expect(warningsOf(sea({ flow: 3 }, {}))).toContain('prey of Sprat');
    expect(warningsOf(sea({}, {}))).toBe('');
  });

  it('come with a warning of consumers that no chain feeds', () => {
    expect(warningsOf(lettered('AB BC CA CD ED'))).toContain('basal species to A, B and C.');
  });
});
