import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { grazing, inUnit, webOf } from '../../../test/small-webs.ts';
import { statedImbalance } from '../src/balance/imbalance.ts';
import {
  balance,
  exampleWeb,
  flowTotals,
  linkName,
  normal,
  randomStream,
  speciesTrait,
  withTraits,
} from '../src/index.ts';
import { feasibleWebs } from '../src/testing/index.ts';
import { reordered } from '../src/testing/webs.ts';

const unbalanced = fc
  .tuple(feasibleWebs({ species: 14, orders: 8 }), fc.nat())
  .map(([web, seed]) => {
    const random = randomStream(seed, 'test');
    return withTraits(web, {
      species: ({ traits }) => ({ biomass: traits.biomass * Math.exp(normal(random)) }),
    });
  });

describe('the reference state', () => {
  it('is steady, uses every link, and keeps within 90% of satiation', () => {
    const check = (web) => {
      const { biomass, flows } = balance(web);
      const { intake, assimilated, eaten } = flowTotals(web, flows);
      const traits = web.species.map((species) => species.traits);
      expectClose(
        traits.map((one, s) => assimilated[s] + one.import),
        traits.map((one, s) => eaten[s] + one.export + (one.losses + one.harvest) * biomass[s]),
        1e-9,
      );
      expect(flows.every((flow) => flow > 0)).toBe(true);
      const usual = traits.map(
        (one, s) =>
          one.losses + one.harvest + one.export / one.biomass <
            0.6 * one.assimilation * one.satiation && intake[s] > 0,
      );
      expect(
        traits.filter(
          (one, s) => intake[s] > (usual[s] ? 0.9 + 1e-9 : 1) * one.satiation * biomass[s],
        ),
      ).toEqual([]);
    };
    fc.assert(fc.property(unbalanced, check), { seed: 1, numRuns: 150 });
  });

  it('does not depend on the order of rows or on the unit', () => {
    const check = (web) => {
      const other = inUnit(reordered(web, 1), 1e12);
      const flows = new Map(
        [...balance(other).flows].map((flow, link) => [linkName(other, link), flow / 1e12]),
      );
      expectClose(
        web.links.map((_, link) => flows.get(linkName(web, link))),
        balance(web).flows,
        1e-5,
      );
    };
    fc.assert(fc.property(unbalanced, check), { seed: 2, numRuns: 60 });
  });

  it('moves the species whose relative change is least', () => {
    // Algae must lose 40 a year: 20 to the grazer and 20 by doubling, or 30 to a grazer half as large again.
    expectClose(balance(grazing({ import: 40 })).biomass, [10, 7.5], 1e-9);
    expectClose(statedImbalance(grazing({ import: 40 })), [10, 0], 1e-6);
  });

  it('takes central flows', () => {
    const prey = { biomass: 1, import: 3, losses: 1 };
    const predator = { biomass: 1, losses: 1, assimilation: 0.5 };
    const web = webOf({ A: prey, B: prey, X: predator, Y: predator }, [
      ['A', 'X'],
      ['A', 'Y'],
      ['B', 'X'],
      ['B', 'Y'],
    ]);
    expectClose(balance(web).flows, [1, 1, 1, 1], 1e-9);
  });

  it('uses stated flows if they balance, and says if they do not', () => {
    expect(balance(grazing({}, {}, { flow: 20.00001 })).assumptions[0]).toContain("web's own");
    expectClose(balance(grazing({}, {}, { flow: 20.00001 })).flows, [20], 1e-12);
    expect(balance(grazing({}, {}, { flow: 25 })).assumptions[0]).toContain(
      'do not balance for Algae and Grazer',
    );
  });

  it('treats the built-in webs as described', () => {
    const [benguela, minimal, chile] = ['benguela', 'benguela-2009', 'chile'].map(exampleWeb);
    const ratios = balance(benguela).biomass.map(
      (amount, s) => amount / benguela.species[s].traits.biomass,
    );
    expectClose(ratios[0], 1.4, 0.05);
    expectClose(
      ratios.slice(1),
      Array.from({ length: 8 }, () => 1),
      1e-9,
    );
    expect(balance(minimal).assumptions.join()).toContain('Birds (95.5%)');
    expect(balance(chile).biomass).toEqual(speciesTrait(chile, 'biomass'));
  });

  it('names a species that can never meet its losses', () => {
    expect(() => balance(grazing({}, { satiation: 3 }))).toThrow(
      /Grazer loses 2 times .* at most 1.5/,
    );
  });
});
