import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { historiesOf, reconstruct, summariseReconstruction } from '../src/index.ts';
import { spreadOf } from '../src/results/draws.ts';
import { constrained, stock, workbookModel, yearsFrom } from './models.ts';

it('gives the quantiles that sorting would', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 0, max: 20 }), { minLength: 1, size: 'large' }),
      (values) => {
        const sorted = values.toSorted((a, b) => a - b);
        const wanted = [0.025, 0.5, 0.975].map((share) => {
          const at = share * (sorted.length - 1);
          return sorted[Math.floor(at)] * (1 - (at % 1)) + sorted[Math.ceil(at)] * (at % 1);
        });
        expectClose(Object.values(spreadOf(Float64Array.from(values))), wanted, 1e-12);
      },
    ),
    { seed: 1 },
  );
});

/** A predator of `count` outside foods. Its intake has room in proportion to its biomass to that power. */
function forager(count, ...texts) {
  const fluxes = yearsFrom(1, count).map((k) => ({
    name: `Meal${k}`,
    from: 'Sea',
    to: 'B',
    trophic: true,
  }));
  return constrained({ ...stock(1, { Satiation: 1 }), fluxes }, ...texts);
}

it('says which results merely repeat a bound', () => {
  const repetitionOf = (model) => reconstruct(model).biomass[0].repeatsBound[0];
  const band = ['B >= 1', 'B <= 3'];
  expect(repetitionOf(forager(0, ...band))).toBe('fills');
  expect(repetitionOf(forager(20, ...band))).toBe('upper');
  expect(repetitionOf(forager(20, ...band, 'Allflows + B <= 3'))).toBe(null);
  expect(repetitionOf(forager(20, ...band, 'Allflows + B <= 1.9'))).toBe('lower');
  const { verdict } = summariseReconstruction(reconstruct(forager(20, ...band)));
  expect(verdict[0].text).toBe('Every biomass merely repeats the bounds that it was given.');
  expect(verdict[1].items).toEqual(['At the upper bound: B.']);
});

it('says which constraints bind, and how hard', () => {
  const { limits } = reconstruct(forager(20, 'B >= 1', 'B <= 3', 'Meal1 <= 50'), { draws: 4000 });
  const shares = Object.fromEntries(limits.map(({ id, closeShare }) => [id, closeShare]));
  // Its distance from 3 is 3 × Beta(1, 21).
  expectClose(shares.X2, 1 - (1 - 0.2 / 22) ** 21, 0, 0.025);
  expect(limits.filter(({ bindingRows }) => bindingRows > 0).map(({ id }) => id)).toEqual([
    'X2',
    'satiation of B',
  ]);
});

/** A grazer between its food and a predator, both outside. */
const grazer = (...texts) =>
  constrained(
    {
      years: yearsFrom(2001, 25),
      components: [
        { name: 'Algae', inside: false, parameters: { Digestibility: 1 } },
        { name: 'Moss', inside: false, parameters: { Digestibility: 1 } },
        { name: 'B', inside: true, parameters: { AssimilationE: 1, OtherLosses: 1 } },
        { name: 'Fish', inside: false, parameters: {} },
      ],
      fluxes: [
        { name: 'Meal', from: 'Algae', to: 'B', trophic: true },
        { name: 'Snack', from: 'Moss', to: 'B', trophic: true },
        { name: 'Loss', from: 'B', to: 'Fish', trophic: true },
      ],
      series: [],
      constraints: [],
    },
    'B <= 2',
    'Meal = 3 * Snack',
    ...texts,
  );

it('says whether growth follows feeding or predators', () => {
  const [fed] = reconstruct(grazer('Loss = 0.5 * B', 'Meal <= 3 * B'), { draws: 100 }).controls;
  expect(fed).toMatchObject({ follows: 'feeding', predation: null });
  expectClose(fed.feeding.lower, 1, 1e-9);
  const [eaten] = reconstruct(grazer('Meal = 1.5 * B', 'Loss <= 2 * B'), { draws: 100 }).controls;
  expect(eaten).toMatchObject({ follows: 'predators', feeding: null });
  expectClose(eaten.predation.upper, -1, 1e-9);
});

it('gives diets through time', () => {
  const [{ predator, prey }] = reconstruct(grazer('Loss <= B', 'Meal <= B'), { draws: 20 }).diets;
  expect([predator, ...prey.map(({ name }) => name)]).toEqual(['B', 'Algae', 'Moss']);
  expectClose(prey[0].share, Array.from({ length: 25 }).fill(0.75), 1e-9);
});

it("gives the data's bounds, and single histories that are whole draws", () => {
  const model = workbookModel('fjord');
  const result = reconstruct(model, { draws: 40 });
  const cod = result.biomass[2];
  const [survey] = model.series[0].values;
  expectClose([cod.least[0], cod.most[0]], [survey / 1.3, survey * 1.3], 1e-12);
  expect(cod.most[4]).toBe(null);
  for (const { name, examples } of [cod, result.flows[0]])
    expect(examples[1]).toEqual(historiesOf(result, name)[10]);
  expect(() => historiesOf(result, 'Codd')).toThrow('Did you mean "Cod"?');
});
