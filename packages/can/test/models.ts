import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { dataPath } from '../../../test/reference-data.ts';
import { readCanModel } from '../../formats/src/index.ts';
import { compile } from '../src/system/compile.ts';

export const workbookModel = (name) =>
  readCanModel({ name: `${name}.xlsx`, bytes: readFileSync(dataPath(`rcan/${name}.xlsx`)) });

export const yearsFrom = (first, count) => Array.from({ length: count }, (_, t) => first + t);

/** The model with further constraints, X1 and so on. A time range follows an @. */
export const constrained = (model, ...texts) => ({
  ...model,
  constraints: [
    ...model.constraints,
    ...texts.map((one, k) => {
      const [text, timeRange] = one.split(' @ ');
      return { id: `X${k + 1}`, text, timeRange };
    }),
  ],
});

export const without = (model, ...ids) => ({
  ...model,
  constraints: model.constraints.filter(({ id }) => !ids.includes(id)),
});

/** One stock with no losses, so that B[t+1] = B[t] + In[t] − Out[t]. */
export const stock = (years, parameters = {}) => ({
  years: yearsFrom(2001, years),
  components: [
    { name: 'B', inside: true, parameters: { OtherLosses: 0, ...parameters } },
    { name: 'Sea', inside: false, parameters: {} },
  ],
  fluxes: [
    { name: 'In', from: 'Sea', to: 'B', trophic: false },
    { name: 'Out', from: 'B', to: 'Sea', trophic: false },
  ],
  series: [],
  constraints: [],
});

/** Every draw keeps every row, to a billionth of its terms. */
export function expectRowsKept(model, { chains }) {
  const broken = new Set();
  for (const { terms, lower, upper, limit } of compile(model).rows) {
    for (const { draws, values } of chains) {
      for (let draw = 0; draw < draws; draw++) {
        let sum = 0;
        let size = 0;
        for (const { variable, weight } of terms) {
          sum += weight * values[variable * draws + draw];
          size += Math.abs(weight * values[variable * draws + draw]);
        }
        if (!(sum >= lower - 1e-9 * size && sum <= upper + 1e-9 * size)) broken.add(limit.id);
      }
    }
  }
  expect([...broken]).toEqual([]);
  expect(chains.every(({ values }) => values.every((value) => value >= 0))).toBe(true);
}
