import { describe, expect, it } from 'vitest';
import { hasShared } from '../../../test/reference-data.ts';
import { modelIn } from './ecopath-models.ts';
import { files, read, sharedFolder, warningsOf } from './files.ts';

const RPATH = {
  'model.csv': `Group,Type,Biomass,PB,QB,EE,ProdCons,BioAcc,Unassim,DetInput,Mud,Offal,Net,Pots,Net.disc,Pots.disc
Fish,0,1,1,5,NA,NA,0,0.2,NA,0.2,0.8,0.1,0.2,0.05,0
Coral,0.5,10,2,10,NA,NA,0,0.2,NA,1,0,0,0,0,0.3
Algae,1,20,10,NA,NA,NA,0,0,NA,1,0,0,0,0,0
Mud,2,10,NA,NA,NA,NA,0,0,0,0,0,0,0,0,0
Offal,2,10,NA,NA,NA,NA,0,0,0,0,0,0,0,0,0
Net,3,NA,NA,NA,NA,NA,NA,NA,NA,0,1,NA,NA,NA,NA
Pots,3,NA,NA,NA,NA,NA,NA,NA,NA,1,0,NA,NA,NA,NA`,
  'diet.csv': 'Group,Fish,Coral,Algae\nFish,,,\nCoral,1,,\nAlgae,,1,\nMud,,,\nImport,0,0,0',
};
const GRIDS = {
  'Bay-Basic input.csv': `,Group name,Biomass (t/km²),Production / biomass (/year),Consumption / biomass (/year),Ecotrophic Efficiency
1,Crab,2,1,5,
2,Algae,20,10,,
3,Detritus,9,,,`,
  'Bay-Diet composition.csv': ',Prey \\ predator,1\n1,Crab,\n2,Algae,0.8\n3,Detritus,0.2\n,Sum,1',
};
const FISHED = {
  ...GRIDS,
  'Bay-Landings.csv': ',Group name,Pots,Net,Total\n1,Crab,0.5,0,0.5\n2,Algae,,,0\n3,Detritus,,,0',
  'Bay-Discards.csv':
    ',Group name,Pots (t/km²/year),Net (t/km²/year),Total\n1,Crab,1,0.2,1.2\n2,Algae,,,0\n3,Detritus,,,0',
};

const reordered = (text, order) =>
  text
    .split('\n')
    .map((line) => order(line.split(',')).join(','))
    .join('\n');
const edited = (contents, name, from, to) => {
  expect(contents[name]).toContain(from);
  return { ...contents, [name]: contents[name].replace(from, to) };
};

describe("Rpath's tables", () => {
  it('give a mixotroph its photosynthesis as an import', () => {
    const { species, links } = read(RPATH);
    expect(links.map(({ flow }) => flow)).toEqual([5, 50]);
    expect(species[1]).toMatchObject({ import: 40, photosynthesis: 50 });
    expect(read(edited(RPATH, 'diet.csv', 'Algae,,1', 'Algae,,0.5')).links).toEqual(links);
  });

  it('may have their columns, and the rows of the diet, in any order', () => {
    const [header, ...rows] = reordered(RPATH['diet.csv'], ([name, ...rest]) => [
      name,
      ...rest.toReversed(),
    ]).split('\n');
    const contents = {
      'model.csv': reordered(RPATH['model.csv'], (cells) => cells.toReversed()),
      'diet.csv': [header, ...rows.toReversed()].join('\n'),
    };
    const { links, ...rest } = read(contents);
    expect({ ...rest, links }).toEqual(read(RPATH));
  });

  it('may mark their fates, landings and discards, in any order', () => {
    const marked = edited(
      RPATH,
      'model.csv',
      'Mud,Offal,Net,Pots,Net.disc,Pots.disc',
      'MudFate,OffalFate,F_Net,F_Pots,D_Net,D_Pots',
    );
    const turned = (contents) => ({
      ...contents,
      'model.csv': reordered(contents['model.csv'], (cells) => cells.toReversed()),
    });
    expect(read(turned(marked))).toEqual(read(RPATH));
    const unmarked = edited(marked, 'model.csv', 'F_Net,F_Pots,D_Net,D_Pots', 'a,b,c,d');
    expect(read(unmarked)).toEqual(read(RPATH));
    expect(() => read(turned(unmarked))).toThrow(/name them after the groups and fleets/);
  });

  it('may have a fate called X, a row of totals, and catches in another unit', () => {
    const header = 'Group,Type,Biomass (t/km2),PB,QB,EE,DetInput,X,Net (kg/km2),Net.disc';
    const model = `${header}\nA,1,9,9,,,,1,0,0\nB,0,2,1,5,,,1,500,0\nC,2,1,,,,0,0,0,0\nNet,3,,,,,,1\nTotal,,12`;
    const { species } = read({ model, diet: 'Group,B\nA,1' });
    expect(species.map(({ harvest }) => harvest)).toEqual([undefined, 0.25, undefined]);
  });

  it('may have the prey in any column of the diet, and numbered rows', () => {
    const lines = RPATH['diet.csv'].split('\n').map((line, k) => `${k || ''},${line}`);
    for (const order of [(cells) => cells, (cells) => cells.toReversed()])
      expect(read({ ...RPATH, 'diet.csv': reordered(lines.join('\n'), order) })).toEqual(
        read(RPATH),
      );
  });

  it('name a first prey that is mistyped', () => {
    expect(() => read(edited(RPATH, 'diet.csv', 'Fish,,,', 'Fihs,,,'))).toThrow(
      /row 2.*no species "Fihs"/,
    );
  });

  it('are refused where a name contradicts a position', () => {
    expect(() => read(edited(RPATH, 'model.csv', 'Mud,Offal,Net', 'Offal,Other,Net'))).toThrow(
      /order has Mud here/,
    );
  });

  it('take the shared headers and the meanings that the user gives, and name the rest', () => {
    const renamed = edited(
      RPATH,
      'model.csv',
      'Group,Type,Biomass,PB,QB',
      'Functional group,Type,B,Turnover,Q/B',
    );
    renamed['model.csv'] = reordered(renamed['model.csv'], (cells) => [
      ...cells,
      cells[1] === 'Type' ? 'Depth' : '3',
    ]);
    const options = { columns: { Turnover: 'production' } };
    expect(read(renamed, options)).toEqual(read(RPATH));
    expect(warningsOf(renamed, options)).toContain('"Depth" was left out');
  });

  it('give a pool that is eaten but not fed a constant inflow', () => {
    const unfed = edited(
      edited(RPATH, 'diet.csv', 'Mud,,,', 'Offal,0.9,,'),
      'diet.csv',
      'Coral,1',
      'Coral,0.1',
    );
    unfed['model.csv'] = unfed['model.csv'].replace('0.2,0.8,0.1,0.2,0.05', '1,0,0.1,0.2,0');
    const { species, assumptions } = read(unfed);
    expect(species[4]).toMatchObject({ import: 5, detritusInput: 5 });
    expect(assumptions.join()).toMatch(/Nothing flows into.*Offal/);
  });

  it.skipIf(!hasShared)('fill in blank stanzas as Rpath does', () => {
    const young = modelIn(sharedFolder('ecopath/reco-stanzas')).groups.filter(({ name }) =>
      name.startsWith('Juv'),
    );
    expect(young.map(({ biomass }) => Number(biomass.toPrecision(4)))).toEqual([
      0.1304, 1.233, 0.06988, 0.09629,
    ]);
    expect(young.map(({ consumption }) => Number(consumption.toFixed(3)))).toEqual([
      8.414, 10.936, 8.008, 5.844,
    ]);
  });
});

describe("EwE's grids", () => {
  it('take the catch from a Catch grid, whose margins are no groups', () => {
    const grid =
      ',Group name,Trawl (t/km²/year),TotalCatch (t/km²/year)\n1,Crab,0.6,0.6\n2,Algae,0,0\n3,Detritus,0,0\n,Total catch,0.6,0.6\n,Trophic level,2,2';
    const entries = [];
    const web = read(
      { ...GRIDS, 'Bay-Catch.csv': grid },
      { account: (entry) => entries.push(entry) },
    );
    expect([web.species[0].harvest, web.biomassUnit]).toEqual([0.3, 't/km²']);
    expect(
      entries.filter(({ outcome }) => outcome === 'left out').map(({ part }) => part.label),
    ).toEqual(['Sum', 'Total catch', 'Trophic level', 'TotalCatch (t/km²/year)']);
  });

  it('warn of a fleet that is the sum of the others', () => {
    const landings = ',Group name,Pots,Net,All gears\n1,Crab,0.2,0.1,0.3';
    expect(warningsOf({ ...GRIDS, 'Bay-Landings.csv': landings })).toMatch(
      /"All gears" was read as a fleet/,
    );
  });

  it('count discards as far as they die', () => {
    const mortality = ',Group name,Net,Pots\n1,Crab,,0.1\n2,Algae,,\n3,Detritus,,';
    const { species, assumptions } = read({
      ...FISHED,
      'Bay-Discard mortality rate.csv': mortality,
    });
    expect(species[0].harvest).toBeCloseTo(0.4, 12);
    expect(species[0].discards).toBeCloseTo(0.3 / 0.8, 12);
    expect(assumptions.join()).toContain('No discard mortality is given for Crab');
    expect(read(FISHED).assumptions.join()).toContain('all discards die');
  });

  it('may have their columns in any order', () => {
    const contents = Object.entries(FISHED).map(([name, text]) => [
      name,
      reordered(text, (cells) => cells.toReversed()),
    ]);
    expect(read(Object.fromEntries(contents)).species).toEqual(read(FISHED).species);
  });

  it.each([
    ['a catch in another unit', 'Catch (kg/km²/yr)', '600', '', '0.8', '0.2'],
    ['fishing mortality for the catch', 'F', '0.3', '', '0.8', '0.2'],
    ['diets in per cent', 'Catch', '0.6', '', '80', '20'],
    ['a total and a note', 'Catch', '0.6', '\nTotal,31\nSource: our survey', '0.8', '0.2'],
  ])('may have %s', (_, header, taken, footer, algae, detritus) => {
    const { species, links } = read({
      groups: `Group name,B (t/km²),P/B,Q/B,EE,${header}\nCrab,2,1,5,-9999,${taken}\nAlgae,20,10\nDetritus,9${footer}`,
      diet: `Prey \\ predator,Crab\nAlgae,${algae}\nDetritus,${detritus}`,
    });
    expect(species.map(({ harvest }) => harvest)).toEqual([0.3, undefined, undefined]);
    expect(links.map(({ flow }) => flow)).toEqual([8, 2]);
  });

  it('are not passed off as solved where the diet has no corner', () => {
    const contents = {
      groups: 'Group,B,P/B,Q/B,EE\nCrab,2,1,5,\nAlgae,,10,,0.5',
      diet: ',Crab\nAlgae,1',
    };
    expect(warningsOf(contents, { predators: 'columns' })).toMatch(/nothing was solved/);
  });

  it('may be typed from a paper, with names for numbers and the catch as a column', () => {
    const typed = {
      'groups.csv':
        'Functional group,B,P/B,Q/B,EE,Catch\nCrab,2,1,5,,0.6\nAlgae,20,10,,,\nDetritus,9,,,,',
      'diet.csv': 'Prey \\ predator,Crab\nAlgae,0.8\nDetritus,0.2',
    };
    expect(modelIn(files(typed)).groups.map((group) => group.efficiency)).toEqual([
      0.3,
      0.04,
      expect.closeTo(0.9, 12),
    ]);
    expect(warningsOf(typed)).toBe('');
  });
});
