import {
  configure,
  createWeb,
  simulate,
  ecopathBudgets,
  linkVulnerabilities,
  toWebFile,
  traitOf,
  webWarnings,
  withTraits,
} from '@foodweb/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasShared } from '../../../test/reference-data.ts';
import { aggregateWeb } from '../../analysis/src/index.ts';
import { ecosim } from '../../ecosim/src/index.ts';
import { cheddarFiles, readWeb, webCsv, webJson } from '../src/index.ts';
import { files, read, sharedFolder } from './files.ts';

const BAY = {
  'model.csv': `Group,Type,Biomass,PB,QB,EE,ProdCons,BioAcc,Unassim,DetInput,Mud,Offal,Trawl,Line,Trawl.disc,Line.disc
Algae,1,20,30,NA,NA,NA,0,0,NA,1,0,0,0,0,0
Grazer,0,10,8,32,NA,NA,-2,0.3,NA,0.5,0.25,0,0,0,0
Fish,0,5,1,6,NA,NA,0.5,0.2,NA,0.75,0.25,1,0.6,0.3,0.1
Seal,0,0.5,0.3,4,NA,NA,0,0.2,NA,0,1,0,0,0,0
Mud,2,100,NA,NA,NA,NA,0,0,7,0,0,0,0,0,0
Offal,2,2,NA,NA,NA,NA,1,0,0,0.5,0,0,0,0,0
Trawl,3,NA,NA,NA,NA,NA,NA,NA,NA,0,1,NA,NA,NA,NA
Line,3,NA,NA,NA,NA,NA,NA,NA,NA,0.5,0,NA,NA,NA,NA
`,
  'diet.csv': `Group,Algae,Grazer,Fish,Seal
Algae,NA,0.9,NA,NA
Grazer,NA,NA,0.9,0.1
Fish,NA,NA,NA,0.8
Mud,NA,0.1,NA,NA
Offal,NA,NA,0.1,NA
Import,NA,0,0,0.1
`,
};
const bay = readWeb(files(BAY));

/** What reaches each species as detritus, and how much dies of other causes, by Ecosim's equations. */
function detritusFlows(web) {
  const budgets = ecopathBudgets(web);
  const inflow = budgets.map(({ detritusInput }) => detritusInput);
  let dead = 0;
  budgets.forEach((budget, s) => {
    const biomass = traitOf(web.species[s], 'biomass');
    const lost = budget.otherMortality * biomass + budget.unassimilated * budget.food;
    const discarded = budget.discards * traitOf(web.species[s], 'harvest') * biomass;
    for (const [pool, share] of budget.detritusFate) inflow[pool] += share * lost;
    for (const [pool, share] of budget.discardFate) inflow[pool] += share * discarded;
    dead += lost;
  });
  return { budgets, inflow, dead };
}

function expectPoolsSteady(web) {
  const { budgets, inflow } = detritusFlows(web);
  budgets.forEach(({ isDetritus, production }, s) => {
    const wanted = isDetritus ? production : 0;
    expect(Math.abs(inflow[s] - wanted)).toBeLessThanOrEqual(1e-12 * wanted);
  });
}

it('keeps what Ecosim needs', () => {
  const [, grazer, fish, seal, mud, offal] = toWebFile(bay).species;
  expect(grazer).toMatchObject({
    production: 8,
    unassimilated: 0.3,
    accumulation: -0.2,
    detritusFate: '1=0.5; 2=0.25',
  });
  expect(fish.discards).toBeCloseTo(0.2, 12);
  expect(ecopathBudgets(bay)[2].discardFate.get(4)).toBeCloseTo(0.125, 12);
  expect(ecopathBudgets(bay)[2].discardFate.get(5)).toBeCloseTo(0.75, 12);
  expect(seal.importedFood).toBeCloseTo(0.2, 12);
  expect(mud).toMatchObject({ detritusPool: 1, detritusInput: 7 });
  expect(offal).toMatchObject({ detritusPool: 2, accumulation: 0.5, detritusFate: '1=0.5' });
  expect(webWarnings(bay)).toEqual([]);
  expectPoolsSteady(bay);
});

it('loses none of it in JSON, CSV or cheddar', () => {
  const { species, links } = toWebFile(bay);
  for (const written of [
    { 'web.json': webJson(bay) },
    webCsv(bay),
    Object.fromEntries(cheddarFiles(bay)),
  ])
    expect(read(written)).toMatchObject({ species, links });
});

it('stays steady under Ecosim, however groups are merged', () => {
  const before = detritusFlows(bay);
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom('A', 'B', 'C', 'D'), { minLength: 6, maxLength: 6 }),
      (groups) => {
        const merged = aggregateWeb(
          bay,
          new Map(bay.species.map(({ name }, s) => [name, groups[s]])),
        );
        const after = detritusFlows(merged);
        expect(after.dead / before.dead).toBeCloseTo(1, 12);
        expectPoolsSteady(merged);
        merged.species.forEach(({ name }, g) => {
          const total = (term) =>
            before.budgets.reduce(
              (sum, budget, s) => sum + (groups[s] === name ? budget[term] : 0),
              0,
            );
          for (const term of ['production', 'photosynthesis'])
            expect(after.budgets[g][term]).toBeCloseTo(total(term), 9);
        });
        const { biomass } = simulate(merged, configure(ecosim, {}), { years: 2 }).run(0);
        merged.species.forEach(({ traits }, g) => {
          expect(biomass.at(g - merged.species.length) / traits.biomass).toBeCloseTo(1, 9);
        });
        expect(merged.assumptions.join()).not.toMatch(/Left out.*(Fate|production|Pool)/);
      },
    ),
    { seed: 1, numRuns: 100 },
  );
});

it('merges vulnerabilities by flow, and leaves out what a model derives', () => {
  const web = withTraits(bay, {
    species: ({ name }) => ({ fitted: 1, ...(name === 'Seal' && { vulnerability: 3 }) }),
    links: ({ prey, predator }) => (prey === 2 && predator === 3 ? { vulnerability: 12 } : {}),
  });
  const merged = aggregateWeb(
    web,
    new Map([
      ['Grazer', 'Prey'],
      ['Fish', 'Prey'],
    ]),
    ['fitted'],
  );
  const link = merged.links.findIndex(({ predator }) => merged.species[predator].name === 'Seal');
  expect(linkVulnerabilities(merged, 2)[link]).toBeCloseTo((0.1 * 3 + 0.8 * 12) / 0.9, 12);
  expect(merged.species.map(({ traits }) => traits.fitted)).toEqual([1, undefined, 1, 1, 1]);
});

it("leaves out Ecosim's calibration without being told of it", () => {
  const web = withTraits(bay, {
    species: () => Object.fromEntries(ecosim.derivedTraits.map((trait) => [trait, 1])),
  });
  const merged = aggregateWeb(
    web,
    new Map([
      ['Algae', 'Base'],
      ['Grazer', 'Base'],
    ]),
  );
  expect(ecosim.derivedTraits.filter((trait) => trait in merged.species[0].traits)).toEqual([
    'referenceBiomass',
  ]);
});

describe('bad values', () => {
  it('stop a merger, except for a vulnerability that EwE allows', () => {
    const mapping = new Map([
      ['Fish', 'Top'],
      ['Seal', 'Top'],
    ]);
    const merged = aggregateWeb(withTraits(bay, { links: () => ({ vulnerability: 1 }) }), mapping);
    expectPoolsSteady(withTraits(merged, { links: () => ({ vulnerability: 2 }) }));
    expect(() => linkVulnerabilities(merged, 2)).toThrow(/Top: vulnerability/);
    expect(() =>
      aggregateWeb(withTraits(bay, { species: () => ({ discards: 2 }) }), mapping),
    ).toThrow(/Algae: discards/);
  });

  it('name the group', () => {
    const negative = { ...BAY, 'model.csv': BAY['model.csv'].replace('1,0.6', '-1,0.6') };
    expect(() => read(negative)).toThrow(/catch of Fish must be 0 or more/);
    const file = toWebFile(bay);
    const withFish = (traits) =>
      createWeb({ ...file, species: file.species.with(2, { ...file.species[2], ...traits }) });
    expect(() => ecopathBudgets(withFish({ production: null }))).toThrow(
      /Fish: it has no production/,
    );
    expect(() => ecopathBudgets(withFish({ vulnerability: 1 }))).toThrow(
      /Fish: vulnerability must be a number above 1/,
    );
    expect(() => ecopathBudgets(withFish({ detritusFate: '1=0.7; 2=0.7' }))).toThrow(
      /Fish: detritusFate/,
    );
    expect(webWarnings(withFish({ detritusFate: '3=1' })).join()).toMatch(
      /Fish.*leaves the system/,
    );
  });

  it('do not stop a web that uses the names for something else', () => {
    const web = readWeb(files('name,prey,production,vulnerability\nA,,high,0.2\nB,A,high,0.2\n'));
    expect(web.species[0].traits).toEqual({ production: 'high', vulnerability: 0.2 });
    const merged = aggregateWeb(
      web,
      new Map([
        ['A', 'C'],
        ['B', 'C'],
      ]),
    );
    expect(merged.species[0].traits).toEqual(web.species[0].traits);
  });
});

it.skipIf(!hasShared).each(['toy', 'eastern-bering-sea', 'north-sea', 'georges-bank'])(
  'feeds the pools of %s exactly',
  (name) => expectPoolsSteady(readWeb(sharedFolder(`ecopath/${name}`))),
);
