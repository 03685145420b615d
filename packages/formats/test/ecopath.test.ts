import { flowTotals, linkTrait, traitOf } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expected, hasShared } from '../../../test/reference-data.ts';
import { trophicPositions } from '../../analysis/src/index.ts';
import { readWeb } from '../src/index.ts';
import { modelIn } from './ecopath-models.ts';
import { files, read, sharedFolder, warningsOf, workbook } from './files.ts';

const HEADER = 'Group,Type,Biomass,PB,QB,EE,ProdCons,BioAcc,Unassim,DetInput';
/** A chain of three, with biomass, P/B, Q/B, EE and P/Q for each. */
const chain = ({
  algae = '20,10,NA,NA,NA',
  grazer = '10,NA,10,0.25,NA',
  fish = '1,1,5,NA,NA',
} = {}) => ({
  'model.csv': `${HEADER}\nAlgae,1,${algae},0,0,NA\nGrazer,0,${grazer},0,0.2,NA\nFish,0,${fish},0,0.2,NA\n`,
  'diet.csv':
    'Group,Algae,Grazer,Fish\nAlgae,NA,1,NA\nGrazer,NA,NA,1\nFish,NA,NA,NA\nImport,0,0,0\n',
});
const solved = (contents) =>
  Object.fromEntries(modelIn(files(contents)).groups.map((group) => [group.name, group]));

function expectSteady(web) {
  const { assimilated, eaten } = flowTotals(web, linkTrait(web, 'flow'));
  web.species.forEach((species, s) => {
    const [biomass, losses, harvest, imported] = ['biomass', 'losses', 'harvest', 'import'].map(
      (trait) => traitOf(species, trait),
    );
    expect((eaten[s] + (losses + harvest) * biomass) / (assimilated[s] + imported)).toBeCloseTo(
      1,
      12,
    );
  });
}

describe('solving', () => {
  it.each([
    ['P/B', {}, 'production', 2],
    ['biomass', { grazer: 'NA,2,10,0.25,NA' }, 'biomass', 10],
    ['EE', { grazer: '10,2,10,NA,NA' }, 'efficiency', 0.25],
    ['Q/B from P/Q', { grazer: '10,2,NA,NA,0.2' }, 'consumption', 10],
    ['Q/B along with P/B', { grazer: '10,NA,NA,0.25,0.2' }, 'consumption', 10],
    [
      'Q/B from its prey',
      { grazer: '10,2,NA,0.25,NA', algae: '20,10,NA,0.5,NA' },
      'consumption',
      10,
    ],
  ])("finds the grazer's %s", (_, changes, term, value) => {
    const { Grazer, Algae } = solved(chain(changes));
    expect(Grazer[term]).toBeCloseTo(value, 12);
    expect(Algae.efficiency).toBeCloseTo(0.5, 12);
  });

  it('finds biomasses that depend on each other', () => {
    const { Algae } = solved(chain({ algae: 'NA,10,NA,0.5,NA', grazer: 'NA,2,10,0.25,NA' }));
    expect(Algae.biomass).toBeCloseTo(20, 12);
  });

  it.each([
    [{ grazer: 'NA,2,10,NA,NA' }, /model.csv, row 3 \(Grazer\): it lacks biomass and EE/],
    [
      { algae: '5,10,NA,NA,NA', grazer: '10,0.4,10,NA,NA' },
      /EE exceeds 1 for Algae \(2\) and Grazer \(1.25\)/,
    ],
    [{ fish: 'NA,1,5,0.9,NA' }, /\(Fish\): its biomass cannot be solved/],
    [{ fish: '1,1,NA,0.5,NA' }, /\(Fish\): it lacks Q\/B/],
  ])('refuses %j', (changes, message) => expect(() => read(chain(changes))).toThrow(message));

  it('warns of a group that produces more than it assimilates', () => {
    expect(warningsOf(chain({ grazer: '10,11,10,NA,NA' }))).toContain(
      'Respiration is negative for',
    );
    expect(warningsOf(chain({}))).toBe('');
  });

  it('asks for a missing diet file', () => {
    expect(() => read(chain()['model.csv'])).toThrow(/needs its diet file/);
  });

  it('counts once the flow from one detritus pool to another', () => {
    const contents = {
      model: `${HEADER},F1,F2\nAlgae,1,10,10,NA,NA,NA,0,0,NA,1,0\nWorm,0,2,1,10,NA,NA,0,0.2,NA,0,0\nFresh,2,NA,NA,NA,NA,NA,0,0,0,0,1\nOld,2,50,NA,NA,NA,NA,0,0,0,0,0\n`,
      diet: 'Group,Algae,Worm\nAlgae,,\nWorm,,\nFresh,,0.5\nOld,,0.5\nImport,,\n',
    };
    const { Fresh, Old } = solved(contents);
    expect([Fresh.biomass, Fresh.efficiency, Old.production, Old.efficiency]).toEqual([
      200,
      0.1,
      90 / 50,
      10 / 90,
    ]);
    expectSteady(readWeb(files(contents)));
  });
});

describe("EwE's grids", () => {
  const grids = {
    'Bay-Basic input.csv': `,Group name,Hab area (proportion),Biomass in habitat area (t/km²),Total mortality (/year),Production / biomass (/year),Consumption / biomass (/year),Ecotrophic Efficiency,Production / consumption,Unassim. consumption,
,Fish,,,,,,,,,
1,Adult,0.5,4,1,,5,,,0.2,
2,Grazer,1,,,4,,0.5,0.25,0.4,
3,Algae,1,20,,10,,,,,
4,Detritus,1,9,,,,,,,
`,
    'Bay-Diet composition.csv':
      ',Prey \\ predator,1,2,\n1,Adult,,,\n2,Grazer,0.8,,\n3,Algae,,0.75,\n4,Detritus,,0.25,\n,Import,0.2,,\n,Sum,1,1\n,(1 - Sum),0,0\n',
    'Bay-Landings.csv':
      ',Group name,Trawl (t/km²/year),Total,\n1,Adult,0.5,0.5,\n2,Grazer,,0,\n6,Sum,0.5,0.5,\n',
    'Bay-Discards.csv': ',Group name,Trawl (t/km²/year),Total,\n1,Adult,0.1,0.1,\n6,Sum,0.1,0.1,\n',
  };

  it('become a steady web, with its assumptions', () => {
    const { species, links, assumptions } = read(grids);
    const near = (traits) =>
      Object.fromEntries(
        Object.entries(traits).map(([trait, value]) => [trait, expect.closeTo(value, 12)]),
      );
    expect(species[0]).toEqual({
      name: 'Adult',
      ...near({
        production: 1,
        unassimilated: 0.2,
        importedFood: 2,
        discards: 1 / 6,
        biomass: 2,
        import: 1.6,
        losses: 3.7,
        harvest: 0.3,
        assimilation: 0.8,
        satiation: 10,
        inertia: 1,
        refuge: 0.02,
      }),
    });
    expect(species[1]).toMatchObject(near({ biomass: 4, inertia: 3, satiation: 32 }));
    expect(species[3]).toMatchObject(near({ import: 16 / 0.9, inertia: 16 / 0.9 / 9 }));
    expect(links.map(({ flow }) => flow)).toEqual([8, 48, 16]);
    for (const word of ['inertia', 'satiation', 'refuge', 'detritus fate'])
      expect(assumptions.join()).toContain(word);
    expectSteady(readWeb(files(grids)));
  });

  it.each([
    ['Bay-Basic input.csv', 'biomass (/year)', 'biomass (/day)', /rates per year/],
    ['Bay-Landings.csv', 't/km²', 'kg', /use one throughout/],
  ])('are refused if %s has other units', (name, from, to, message) => {
    expect(() => read({ ...grids, [name]: grids[name].replace(from, to) })).toThrow(message);
  });

  it('get a warning where a grid of catches leaves groups out', () => {
    expect(warningsOf(grids)).toContain('Bay-Landings.csv has no row for Algae and Detritus');
  });

  it('use the fates and other production, where these are given', () => {
    const { Detritus, Adult } = solved({
      ...grids,
      fate: ',Source / fate,Detritus,Export,Sum\n1,Adult,0,1,1\n2,Grazer,0,1,1\n3,Algae,0.5,0.5,1\n',
      'Discard fate.csv': ',Fleet name,Detritus,Export,Sum\n1,Trawl,1,0,1\n',
      other: ',Group name,Immigration,Emigration,Biomass accumulation\n1,Adult,0.1,0.2,0.3\n',
    });
    expect(Detritus.efficiency).toBeCloseTo(16 / (152 / 2 + 0.1), 12);
    expect(Adult.efficiency).toBeCloseTo(0.5, 12);
  });

  it('do not take the title of a stanza for a group, even with a remark', () => {
    const input = grids['Bay-Basic input.csv'].replace(
      'consumption,\n,Fish,,,,,,,,,',
      'consumption,Notes\n,Fish,,,,,,,,,checked',
    );
    expect(input).toContain('checked');
    expect(read({ ...grids, 'Bay-Basic input.csv': input })).toEqual(read(grids));
  });

  it('may be the sheets of a workbook', () => {
    const sheets = Object.entries(grids).map(([name, text]) => [
      name,
      text.split('\n').map((line) => line.split(',')),
    ]);
    expect(read(workbook(Object.fromEntries(sheets)))).toEqual(read(grids));
  });
});

describe.skipIf(!hasShared)('published models', () => {
  const expectNear = (value, reference, tolerance) =>
    expect(Math.abs(value - reference)).toBeLessThanOrEqual(tolerance * Math.abs(reference));
  const levels = (web) => trophicPositions(web, linkTrait(web, 'flow'));

  it('match Rpath on the Bering Sea', () => {
    const folder = sharedFolder('ecopath/eastern-bering-sea');
    const [{ groups }, web] = [modelIn(folder), readWeb(folder)];
    const reference = expected('ecopath-eastern-bering-sea').groups.filter(({ type }) => type < 3);
    expect([groups.length, web.links.length]).toEqual([reference.length, 551]);
    const positions = levels(web);
    reference.forEach(({ Biomass, PB, QB, EE, TL, totalCatch }, g) => {
      const { biomass, production, consumption, efficiency } = groups[g];
      const found = [biomass, production, consumption, efficiency, positions[g], groups[g].catch];
      [Biomass, PB, QB, EE, TL, totalCatch].forEach((value, k) =>
        expectNear(found[k], value, 1e-6),
      );
    });
    expectSteady(web);
  });

  it('match EwE on the North Sea, from its input grids alone', () => {
    const folder = sharedFolder('ecopath/north-sea').filter(
      ({ name }) => !name.includes('estimates'),
    );
    const [{ groups }, web] = [modelIn(folder), readWeb(folder)];
    const positions = levels(web);
    expected('ecopath-north-sea').groups.forEach(({ name, biomass, ee, trophicLevel }, g) => {
      expect(groups[g].name).toBe(name);
      expectNear(groups[g].biomass, biomass, 1e-3);
      expectNear(groups[g].efficiency, ee, 1e-3);
      expectNear(positions[g], trophicLevel, 1e-3);
    });
    expectSteady(web);
    expect(readWeb(sharedFolder('ecopath/north-sea'))).toEqual(web);
  });
});
