import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { grazing, webOf } from '../../../test/small-webs.ts';
import {
  EXAMPLE_NAMES,
  createWeb,
  dropIsolated,
  exampleWeb,
  isInputError,
  parseWeb,
  toWebFile,
  webWarnings,
  withTraits,
} from '../src/index.ts';
import { requireTraits } from '../src/model/needs.ts';
import { feasibleWebs } from '../src/testing/index.ts';

describe('a web file', () => {
  it('survives being written and read', () => {
    fc.assert(
      fc.property(feasibleWebs(), (web) => {
        expect(parseWeb(JSON.stringify(toWebFile(web)))).toEqual(web);
      }),
      { seed: 1 },
    );
    expect(EXAMPLE_NAMES.map((name) => exampleWeb(name).links.length)).toEqual([20, 21, 65]);
  });

  it('has all its problems named at once', () => {
    const read = () =>
      createWeb({
        species: [
          { name: 'Cod', biomass: -1, assimilation: 1.2, refuge: 2, ceiling: 1 },
          { name: 'Cod' },
        ],
        links: [
          { prey: 'Cood', predator: 'Cod' },
          { prey: 'Cod', predator: 'Cod' },
          { prey: 'Cod', predator: 'Cod', maxFlow: '3' },
        ],
      });
    for (const part of [
      '7 problems',
      '(Cod): biomass must be',
      'assimilation must be a share',
      'refuge (2) is above ceiling',
      'name is a duplicate',
      'Did you mean "Cod"',
      'link is a duplicate',
      'maxFlow must be',
    ]) {
      expect(read).toThrow(part);
    }
  });

  it.each([
    ['{\n"species": [,]}', 'not valid JSON'],
    [
      '{"species": [{"name": "A",\n"biomass": 1, "biomass": 2}], "links": []}',
      'line 2: "biomass" is given twice',
    ],
    ['{"format": 2, "species": [], "links": []}', 'reads format 1'],
    ['{"species": [{"name": "A", "biomass": 1e999}], "links": []}', 'not Infinity'],
    ['{"species": [{"name": "A"}], "link": []}', 'Did you mean "links"'],
  ])('refuses %s', (text, message) => {
    expect(() => parseWeb(text)).toThrow(message);
  });

  it('gives a web or a user’s error for any JSON', () => {
    const entry = fc.dictionary(
      fc.constantFrom('name', 'prey', 'predator', 'biomass', '__proto__'),
      fc.oneof(fc.constant('A'), fc.jsonValue()),
    );
    const data = fc.oneof(
      fc.jsonValue(),
      fc.record({ species: fc.array(entry), links: fc.array(entry) }),
    );
    const outcome = (value) => {
      try {
        return parseWeb(JSON.stringify(value)).species.length > 0;
      } catch (error) {
        return isInputError(error);
      }
    };
    fc.assert(
      fc.property(data, (value) => {
        expect(outcome(value)).toBe(true);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('keeps an unknown trait, and suggests the near name', () => {
    const web = grazing({ inertai: 2 });
    expect(web.species[0].traits.inertai).toBe(2);
    expect(webWarnings(web)).toEqual([
      expect.stringMatching(/"inertai" \(Algae\).*Did you mean "inertia"/),
    ]);
    expect(webWarnings(web, ['inertai'])).toEqual([]);
    expect(webWarnings(webOf({ Pike: {} }, [['Pike', 'Pike']]))).toEqual([
      'The only prey of Pike is itself.',
    ]);
  });

  it('takes no invalid trait in a change either', () => {
    expect(() => withTraits(grazing(), { species: () => ({ assimilation: 75 }) })).toThrow(
      'Algae: assimilation must be a share',
    );
    expect(() => withTraits(grazing(), { links: () => ({ cost: NaN }) })).toThrow(
      'Algae → Grazer: cost must be a number, not NaN',
    );
  });

  it('is immutable', () => {
    expect(() => (grazing().species[0].traits.biomass = 1)).toThrow(TypeError);
  });

  it('names who lacks a needed trait, and asks consumers’ traits of consumers only', () => {
    expect(() =>
      requireTraits(grazing({}, { satiation: null }), ['satiation', 'colour'], 'It'),
    ).toThrow('It needs satiation for Grazer; and colour for Algae and Grazer.');
  });

  it('can drop isolated species, and says so', () => {
    const web = dropIsolated(webOf({ Alone: {}, A: {}, B: {} }, [['A', 'B']]));
    expect(web.links).toEqual([{ prey: 0, predator: 1, traits: {} }]);
    expect(web.assumptions).toEqual(['Isolated species were dropped: Alone.']);
  });
});
