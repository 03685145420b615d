import { createWeb } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { readForcing, readMapping, readObserved } from '../src/index.ts';
import { file, workbook } from './files.ts';

const web = createWeb({ species: [{ name: 'Algae' }, { name: 'Polar cod' }], links: [] });
const reader = (read) => (content, options) => read(file('f.csv', content), web, options);
const readChanges = (...given) => readForcing(...given).changes;
const [forcing, observed, mapping] = [readChanges, readObserved, readMapping].map(reader);

describe('forcing', () => {
  it.each([
    'time,species,import,harvest\n0,Algae,7.5,\n2,Polar cod,,0.25',
    'year,species,trait,value\n0,Algae,import,7.5\n2,polar cod,Harvest,0.25',
    'Scenario A\nYear;Algae import (t/km²/year);harvest_Polar_cod\n0;7,5;\n2;;0,25',
    'year,Algae import,Polar cod harvest\n1990,7.5,\n1992,NA,0.25',
    workbook({
      Notes: [['x']],
      F: [
        ['time', 'Algae import', 'Polar cod harvest'],
        [0, 7.5],
        [2, null, 0.25],
      ],
    }),
  ])('has the same changes in layout %#', (content) => {
    expect(forcing(content)).toEqual([
      { time: 0, species: 'Algae', trait: 'import', value: 7.5 },
      { time: 2, species: 'Polar cod', trait: 'harvest', value: 0.25 },
    ]);
  });

  it.each([
    ['time,Algea import\n0,1', /Did you mean "Algae"/],
    ['time,Algae\n0,1', /must name a species and one of/],
    ['time,species,losses\n0,Algae,1', /"losses" cannot be forced/],
    ['time,Algae import\n0,-1', /0 or more/],
    ['time,Algae import\n0,1\n0,2', /row 3.*set twice/],
    ['time,Algae import\n0,1\nNA,2', /row 3.*needs a time/],
    ['year,Algae harvest (t)\n0,1000', /harvest is relative to biomass/],
    [
      'year,species,trait,value,unit\n0,Algae,harvest,1,per day',
      /row 2, column unit.*rates per year/,
    ],
    ['time (months),Algae import\n0,1', /must be in years/],
  ])('refuses %j', (text, message) => expect(() => forcing(text)).toThrow(message));
});

describe('observations', () => {
  it.each([
    'year,Algae,Polar cod\n1990,1.5,\n1991,,0',
    'YEAR\tAlgae (t/km²)\tPolar.cod\n1990\t1.5\tNA\n1991\tNA\t0',
    'year,Algae,Remarks,Polar cod\n1990,1.5,checked,\n1991,,,0',
    'year,Algae (kg/hour),Polar cod (kg/hour)\n1990,1.5,\n1991,,0',
    'species,year,biomass\nAlgae,1990,1.5\nPolar cod,1991,0',
  ])('have gaps, and not zeros, for the blanks of %j', (text) => {
    expect(observed(text)).toMatchObject([
      { year: 1990, species: 'Algae', biomass: 1.5 },
      { year: 1991, species: 'Polar cod', biomass: 0 },
    ]);
  });

  it.each([
    ['year,Polar cod (juvenile)\n1990,1', /no species "Polar cod \(juvenile\)"/],
    ['year,Algae\n1990,1\n1990,2', /1990 is repeated/],
    ['year,Algae\n1990.5,1', /whole year/],
    ['year;Algae\n1990;1,234', /decimal: comma/],
    ['year,Algae\n1990,', /no observations/],
  ])('refuse %j', (text, message) => expect(() => observed(text)).toThrow(message));
});

it('observations in different units get a warning', () => {
  const warnings = [];
  observed('year,Algae (kt),Polar cod (t)\n1990,1,2', { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/Polar cod \(t\).*relative: true/)]);
});

it('a mapping gives each listed species one group', () => {
  expect([...mapping('Species;Group\npolar cod;Fish')]).toEqual([['Polar cod', 'Fish']]);
  expect(() => mapping('species,group\nAlgae,A\nAlgae,B\nPolar cd,B')).toThrow(
    /listed twice.*\n.*Did you mean/,
  );
});

it.each([
  'Group name,New group\nPolar cod,Fish\nAlgae,NA',
  'Guild,Scientific name\nFish,Polar cod\n-,Algae\nSource: our notes',
])('a species with no group stays as it is in the mapping %j', (text) => {
  expect(Object.fromEntries(mapping(text))).toEqual({ 'Polar cod': 'Fish', Algae: 'Algae' });
});
