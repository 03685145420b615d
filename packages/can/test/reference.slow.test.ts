import { balance, exampleWeb, traitOf } from '@foodweb/core';
import { expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { expected, hasData } from '../../../test/reference-data.ts';
import { canModelOf, checkCanModel, reconstruct } from '../src/index.ts';
import { constrained, expectRowsKept, workbookModel, yearsFrom } from './models.ts';

/** Among a thousand unknowns, one is this many standard errors out in one run of 150. */
const ERRORS = 4.5;

it.for([
  ['fjord', 20_000],
  ['barents', 10_000],
])('samples the law of the reference for %s', ([name, draws], { skip }) => {
  if (!hasData(`rcan/${name}.xlsx`)) skip();
  const model = workbookModel(name);
  const result = reconstruct(model, { draws });
  const reference = expected(`can-${name}`);
  const error = ERRORS / Math.sqrt(result.diagnostics.leastEffectiveSize);
  expect(error).toBeLessThan(0.05);
  expect(result.years).toEqual(reference.years);
  const found = [...result.biomass, ...result.flows];
  const wanted = [...reference.biomass, ...reference.flows];
  expect(found.map((one) => one.name)).toEqual(wanted.map((one) => one.name));
  wanted.forEach(({ mean, sd }, k) => {
    // The reference has six digits.
    mean.forEach((value, t) => expectClose(found[k].mean[t], value, 1e-5, (0.03 + error) * sd[t]));
    expectClose(found[k].sd, sd, 0.03 + error);
  });
  expectRowsKept(model, result);
});

it.skipIf(!hasData('rcan/barents.xlsx'))("explains the Barents workbook's false constraint", () => {
  const model = workbookModel('barents');
  const constraints = model.constraints.map((one) => ({ ...one, active: true }));
  const [{ limits, widenings }] = checkCanModel({ ...model, constraints }).clashes;
  expect(limits.map(({ id }) => id)).toEqual(['C21', 'C35']);
  expect(widenings[0]).toMatchObject({ amount: 11.2, mendsModel: true });
});

it("draws 40 years of Benguela, with each flux's mean fixed at its reference value", () => {
  const web = exampleWeb('benguela');
  const observed = yearsFrom(1980, 40).flatMap((year) =>
    web.species.map((one) => ({ species: one.name, year, biomass: traitOf(one, 'biomass') })),
  );
  const free = canModelOf(web, { observed });
  const { flows } = balance(web);
  const model = constrained(
    free,
    ...Array.from(flows, (flow, k) => `mean(${free.fluxes[k].name}) = ${flow}`),
  );
  const result = reconstruct(model, { draws: 200 });
  expect(result.diagnostics).toMatchObject({ dimensions: 829, isPoor: false });
  expectRowsKept(model, result);
  expectClose(
    result.flows.slice(0, flows.length).map(({ mean }) => mean.reduce((a, b) => a + b) / 40),
    flows,
    1e-9,
  );
});
