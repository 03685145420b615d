import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dataPath } from '../../../test/reference-data.ts';
import { canModelProblems } from '../../can/src/index.ts';
import { canWorkbook, readCanModel, readConstraints } from '../src/index.ts';
import { file, read, warningsOf, workbook } from './files.ts';

const COMPONENTS = 'Components & input parameter';
const SHEETS = {
  [COMPONENTS]: [
    [
      'Component',
      'Inside',
      'AssimilationE',
      'Digestibility',
      'OtherLosses',
      'Inertia',
      'Satiation',
    ],
    ['Algae', 0, 0, 0.6, 0, 0, 0],
    ['Krill', 1, 0.9, 0.8, 5, null, 0],
    ['Boats', 0],
  ],
  Fluxes: [
    ['Flux', 'From', 'To', 'Trophic', 'Fishery'],
    ['Grazing', 'Algae', 'Krill', 1, 0],
    ['Landings', 'Krill', 'Boats', 0, 1],
  ],
  'Input time-series': [['Year', 'Survey'], [2001, 3], [2002], [2003, 4]],
  Constraints: [
    ['Id', 'Constraint', 'Time-range', 'Active'],
    ['C1', 'Krill <= Survey', '2001:2002', 1],
    ['C2', 'Grazing <= 9', 2003, 0],
  ],
};

const withoutPlaces = (value) =>
  JSON.parse(JSON.stringify(value, (key, one) => (key === 'place' ? undefined : one)));
const modelOf = (bytes) =>
  withoutPlaces(readCanModel(file('m.xlsx', bytes), { check: canModelProblems }));
const changed = (sheets) => modelOf(workbook({ ...SHEETS, ...sheets }));
const mapped = (name, change) => ({ [name]: SHEETS[name].map(change) });

describe('an RCaN workbook', () => {
  it('gives a model in which a blank is not a 0', () => {
    const model = changed({});
    expect(model.components[1]).toEqual({
      name: 'Krill',
      inside: true,
      parameters: { AssimilationE: 0.9, Digestibility: 0.8, OtherLosses: 5, Satiation: 0 },
    });
    expect(model).toMatchObject({
      years: [2001, 2002, 2003],
      fluxes: [{ trophic: true }, { from: 'Krill', trophic: false, tags: ['Fishery'] }],
      series: [{ name: 'Survey', values: [3, null, 4] }],
      constraints: [
        { id: 'C1', text: 'Krill <= Survey', timeRange: '2001:2002' },
        { timeRange: '2003', active: false },
      ],
    });
  });

  it.each([
    ['columns in another order', mapped('Constraints', (row) => row.toReversed())],
    ['a sheet of notes', { Notes: [['Ask about 2002']] }],
    ['a column of notes', mapped('Fluxes', (row, k) => [k === 0 ? 'Comment' : 'see text', ...row])],
    ['notes under Label', mapped(COMPONENTS, (row, k) => [k === 0 ? 'Label' : 'a note', ...row])],
    [
      'notes among the series',
      mapped('Input time-series', (row, k) => [k === 0 ? 'Source' : 'cruise', ...row]),
    ],
    ['NA for a gap', mapped('Input time-series', ([year, value = 'NA']) => [year, value])],
    [
      'TRUE and FALSE',
      mapped('Fluxes', (row) => row.map((cell) => (typeof cell === 'number' ? cell === 1 : cell))),
    ],
    [
      'the old in_out',
      mapped(COMPONENTS, ([name, inside, ...rest]) => [
        name,
        ['Out', 'In'][inside] ?? 'in_out',
        ...rest,
      ]),
    ],
    ['spaces around names', mapped('Fluxes', (row) => row.map((cell) => ` ${cell} `))],
    ['a sheet of aliases that has none', { Aliases: [['Alias', 'Formula']] }],
  ])('is the same with %s', (_, sheets) => {
    expect(changed(sheets)).toEqual(changed({}));
  });

  it('needs no series and no constraint', () => {
    const bare = changed({
      ...mapped('Input time-series', ([year]) => [year]),
      Constraints: SHEETS.Constraints.slice(0, 1),
    });
    expect(bare).toMatchObject({ years: [2001, 2002, 2003], series: [], constraints: [] });
  });

  it('has all its mistakes listed together, each with its sheet, row and id', () => {
    const faulty = () =>
      changed({
        Fluxes: [...SHEETS.Fluxes, ['Drift', 'Kril', 'Boats', 'maybe']],
        'Input time-series': [...SHEETS['Input time-series'], [2005, '3 t']],
        Constraints: [...SHEETS.Constraints, ['C3', 'Krill <= Surevy'], ['C4', 'Krill >= 1', 1999]],
      });
    for (const words of [
      /Fluxes, row 4.*"maybe"/,
      /Fluxes, row 4 \(Drift\).*Did you mean "Krill"/,
      /time-series, row 5.*2005 follows 2003/,
      /time-series, row 5.*"3 t"/,
      /Constraints, row 4 \(C3\).*Did you mean "Survey"/,
      /Constraints, row 5 \(C4\).*1999 is outside/,
    ])
      expect(faulty).toThrow(words);
  });

  it.each([
    [{ Dynamics: [['Component', 'Equation']] }, /sheet Dynamics: equations in R cannot be read/],
    [mapped('Fluxes', (row) => row.slice(0, 3)), /Fluxes.*trophic/i],
    [
      mapped(COMPONENTS, (row) => row.map((cell) => (cell === 'Inertia' ? 'Inertai' : cell))),
      /Did you mean "Inertia"/,
    ],
    [
      mapped('Constraints', (row) => row.map((cell) => (cell === 'Active' ? 'Activ' : cell))),
      /Did you mean "Active"/,
    ],
  ])('%# is refused where a limit would be lost', (sheets, words) => {
    expect(() => changed(sheets)).toThrow(words);
  });

  it('is written so that it reads back whole', () => {
    const fjord = modelOf(readFileSync(dataPath('rcan/fjord.xlsx')));
    const components = fjord.components.map((one) => ({ ...one, label: `=${one.name} sp.` }));
    const model = { ...fjord, name: 'Fjord', biomassUnit: 't', components };
    expect(modelOf(canWorkbook(model))).toEqual(model);
  });

  it('is a web of its trophic fluxes, with a warning of what it lacks', () => {
    const contents = { 'm.xlsx': workbook(SHEETS) };
    expect(read(contents)).toMatchObject({
      species: [
        { name: 'Algae', digestibility: 0.6 },
        { name: 'Krill', assimilation: 0.9, losses: 5 },
      ],
      links: [{ prey: 'Algae', predator: 'Krill' }],
    });
    expect(warningsOf(contents)).toMatch(/has no biomass[^]*"Landings"/);
  });
});

describe('further constraints', () => {
  const constraintsIn = (name, content) => withoutPlaces(readConstraints(file(name, content)));
  const WANTED = [{ id: 'A', text: 'Krill <= 5', timeRange: 'c(2001, 2003)' }];

  it.each([
    ['c.csv', 'Id,Constraint,Time-range\nA,Krill <= 5,"c(2001, 2003)"\n'],
    ['c.csv', 'Id,Constraint,Time-range,Active\nA,Krill <= 5,"c(2001, 2003)",1.0\n'],
    ['c.csv', '\uFEFFId;Constraint;Time-range\r\nA;Krill <= 5;c(2001, 2003)\r\n'],
    [
      'c.xlsx',
      workbook({ Sheet1: [['Id', 'Constraint', 'Time-range'], Object.values(WANTED[0])] }),
    ],
  ])('are read from the table %s', (name, content) => {
    expect(constraintsIn(name, content)).toEqual(WANTED);
  });

  it('are read one on each line', () => {
    expect(constraintsIn('c.txt', '# Limits\r\nKrill <= 5 # a guess\r\n\r\nKrill >= 1')).toEqual([
      { id: 'line 2', text: 'Krill <= 5' },
      { id: 'line 4', text: 'Krill >= 1' },
    ]);
  });

  it('must be there', () => {
    expect(() => constraintsIn('c.txt', '# none yet')).toThrow('holds no constraint');
  });
});
