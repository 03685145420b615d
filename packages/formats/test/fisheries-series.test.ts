import { readFileSync } from 'node:fs';
import { createWeb } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { SHARED, hasShared } from '../../../test/reference-data.ts';
import { readCatches, readForcing, readObserved, readWeb } from '../src/index.ts';
import { file, sharedFolder, workbook } from './files.ts';

const web = createWeb({
  biomassUnit: 't/km²',
  species: [
    { name: 'Algae', biomass: 20, import: 1400 },
    { name: 'Cod', biomass: 4, harvest: 0.2 },
    { name: 'Northern pike', biomass: 0.5 },
  ],
  links: [],
});
const reader = (read) => (content, options) => read(file('f.csv', content), web, options);
const [observed, catches, forcing] = [readObserved, readCatches, readForcing].map(reader);
const values = (content, options) =>
  observed(content, options)
    .map(({ year, species, biomass }) => `${year} ${species} ${biomass}`)
    .toSorted();
function warnings(read, content, options) {
  const said = [];
  read(content, { ...options, warn: (text) => said.push(text) });
  return said.join('\n');
}
const wide = (time, first, second) => `${time},Cod,Northern pike\n${first},4.5,0.5\n${second},3,`;
const EWE = `Name,Cod survey,Pike trawl,Cod F,Cod catch,Effort
Weight,1,1,1,1,1
Pool code,2,3,2,2,9
Type,1,0,4,6,3
2001,4.5,0.5,0.3,1.2,1
2002,3,0,0.4,1.1,2`;

describe('observations', () => {
  it.each([
    ['ISO dates', wide('Date', '2001-07-15', '2002-07-15T10:00:00Z')],
    ['dates with the year last', wide('Year', '1/2/2001', '15.07.2002')],
    ['named months', wide('Sampling date', '15-Jul-2001', 'July 2002')],
    ['seasons', wide('Season', '2001/02', '2002-2003')],
    ['a blank header over the years', wide('', 2001, 2002)],
    ['a row of means and a note', `${wide('Year', 2001, 2002)}\nMean,3.75,0.5\nFrom the survey`],
    ['dashes and codes', 'Year,Cod,Northern pike,Algae\n2001,4.5,0.5,-999\n2002,3,–,-'],
    ['years across', 'Species,2001,2002\nCod,4.5,3\nNorthern pike,0.5,\nTotal,5,3'],
    ['years across, from R', ',Unit,X2001,X2002\nCod,kg/ha,45,30\nNorthern pike,g/m2,0.5,NA'],
    ['a unit in the title', 'Biomass in kg/ha\nYear,Cod,Northern pike\n2001,45,5\n2002,30,'],
    ['a unit in a note', 'Year,Cod,Northern pike\n2001,45,5\n2002,30,\nUnits: kg/ha'],
    ['a corner that heads the names', 'Age group,2001,2002\nCod,4.5,3\nNorthern pike,0.5,'],
    ['a unit in the corner', 'Biomass (kg/ha),2001,2002\nCod,45,30\nNorthern pike,5,'],
    ['units above the header', ',kg/ha,g/m2\nYear,Cod,Northern pike\n2001,45,0.5\n2002,30,'],
    [
      'quantities above the header',
      ',Biomass,,Catch\nYear,Cod,Northern pike,Cod\n2001,4.5,0.5,1\n2002,3,,1',
    ],
    [
      'species above the header',
      ',Cod,,Northern pike\nYear,mean,SD,mean\n2001,4.5,1,0.5\n2002,3,1,',
    ],
    [
      'deviations under the header',
      'Year,Cod,,Northern pike\n,mean,SD,mean\n2001,4.5,1,0.5\n2002,3,1,',
    ],
    [
      'months that are not known',
      'Survey (G)\nYear,Month,Cod,Northern pike\n2001,Mai,4.5,0.5\n2002,Okt,3,',
    ],
    ['a title over the second column', `,Our survey\n${wide('Year', 2001, 2002)}`],
    [
      'quantities under a header that is not known',
      'Year,Species,What,Value\n2001,Cod,biomass,4.5\n2002,Cod,biomass,3\n2001,Northern pike,biomass,0.5\n2002,Northern pike,landings,9',
    ],
    ['a row of units', 'Year,Cod,Northern pike\n,kg/km2,[t/ha]\n2001,4500,0.005\n2002,3000,'],
    [
      'units in headers',
      'Year,Cod_kg_km2,Northern pike biomass (g m⁻²)\n2001,4500,0.5\n2002,3000,',
    ],
    [
      'other columns',
      'Yr,Source,Cod,SD,Northern pike,Cod catch\n2001,a,4.5,1,0.5,9\n2002,b,3,1,,9',
    ],
    [
      'a column of variables',
      'Year,Species,Variable,Value\n2001,Cod,biomass,4.5\n2002,Cod,B,3\n2001,Northern pike,SSB,0.5\n2002,Northern pike,Landings,9\n2001,Cod,mean length,50',
    ],
    [
      'catches and logarithms beside them',
      'Stock,Year,Catch,Biomass,log biomass\nCod,2001,1,4.5,1\nCod,2002,1,3,1\nNorthern pike,2001,1,0.5,-1',
    ],
    [
      "Rpath's layout",
      '"",Scale,Value,Group,Year,Stdev,Type\n1,0.001,4500,Cod,2001,1,absolute\n2,1,3,Cod,2002,1,absolute\n3,1,0.5,Northern pike,2001,0,index\n4,1,0,Northern pike,2002,0,index',
    ],
    ["EwE's layout", EWE],
    ["EwE's layout, without names", EWE.replace(/.*\n/, '')],
    ['a word for the years that is not known', `${wide('Jahr', 2001, 2002)}\n2003,,`],
    ['an SD after each column', 'Year,Cod,SD,Northern pike,SD\n2001,4.5,1,0.5,1\n2002,3,1,,'],
    [
      "EwE's layout, turned",
      'Name,Weight,Pool code,Type,2001,2002\nA,1,2,BiomassAbs,4.5,3\nB,1,3,BiomassRel,0.5,',
    ],
    [
      'a workbook of dates',
      workbook({
        Catches: [
          ['Year', 'Cod'],
          [2001, 9],
        ],
        Survey: [
          ['Date', 'Cod', 'Northern pike'],
          [{ t: 'n', v: 37_087, z: 'd-mmm-yy' }, 4.5, 0.5],
          [{ t: 'n', v: 37_452, z: 'd-mmm-yy' }, 3],
        ],
      }),
    ],
  ])('are the same with %s', (_, content) => {
    expect(values(content)).toEqual(['2001 Cod 4.5', '2001 Northern pike 0.5', '2002 Cod 3']);
  });

  it('carry their kind, unit, error and series', () => {
    const text =
      'Series,Type,Year,Group,Value,Stdev,Scale\nspring,absolute,2001,Cod,4000,2000,0.001\nfall,index,2001,Cod,7,NA,1\nfall,index,2001,Algae,2,1,1';
    const error = expect.closeTo(Math.sqrt(Math.log(1.25)), 12);
    expect(observed(text)).toEqual([
      { year: 2001, species: 'Cod', biomass: 4, kind: 'biomass', error, series: 'spring' },
      { year: 2001, species: 'Cod', biomass: 7, kind: 'index', series: 'fall' },
      { year: 2001, species: 'Algae', biomass: 2, kind: 'index', error },
    ]);
    expect(observed('Year,Cod (kg/ha),Cod CV (%),Algae (kg/tow)\n2001,40,50,3')).toEqual([
      { year: 2001, species: 'Cod', biomass: 4, unit: 't/km²', error },
      { year: 2001, species: 'Algae', biomass: 3, unit: 'kg/tow', kind: 'index' },
    ]);
  });

  it('give a deviation to the column that it names, in the unit of that', () => {
    const [{ error }] = observed(
      'Year,Species,Biomass (g/m2),Catch,Biomass SD (kg/ha)\n2001,Cod,4,1,20',
    );
    expect(error).toBeCloseTo(Math.sqrt(Math.log(1.25)), 12);
  });

  it('are indices where they are ratios', () => {
    expect(observed('Year,Species,B/Bmsy\n2001,Cod,1')[0].kind).toBe('index');
  });

  it.each([
    ['Landings,2001,2002\nCod,1,1', /no observations.*of catch/],
    ['Year,Species,Series,Value\n2001,Cod,Catch,1', /no observations.*of catch/],
    ['Year,Species,Predicted biomass\n2001,Cod,1', /no observations/],
    ['Year,log(Cod),Algae\n2001,1,20', /logarithms/],
    ['Year,Species,Catch\n2001,Cod,1', /no observations.*of catch/],
    ['Year,Species,log10 biomass\n2001,Cod,1', /logarithms/],
    ['Year,Cod (ln),Algae\n2001,1,20', /logarithms/],
    ['Time,Cod\n200101,1\n200102,2\n200103,2', /^f.csv, row 3.*months.*yearly means\.$/],
    ['Time,Cod\n2001-01,1\n2001-02,2', /yearly means/],
    ['Year,Month,Cod\n2001,1,1\n2001,2,2', /yearly means/],
    ['Date,Cod\n37087,1', /count of days/],
    ['Year,Cod\n2001-2005,1', /is not a year/],
    ['Year,Cod,Pike\n2001,4,1', /Did you mean "Northern pike"/],
    ['Year,Cdo,Algae\n2001,4,20', /Did you mean "Cod"/],
    ['Year,Cod juvenile biomass\n2001,4', /Did you mean "Cod"/],
    ['Name,A\nPool code,7\nType,1\n2001,1', /pool code is 7.*1 to 3/],
  ])('refuse %j', (text, message) => expect(() => observed(text)).toThrow(message));

  it.each([
    [
      'Year,Cod,Whale,Ice\n2001,4,1,1',
      /^In f.csv, the columns "Whale" and "Ice" were left out.*web\.$/,
    ],
    ['Year,Cod\n98,4\n99,4\n00,4', /jump from 0 to 98/],
    ['Year,Cod\n2001,4\n2002,9999\n2003,4', /codes for a missing one: Cod in 2002/],
    ['Year,Cod,CV\n2001,4,20', /error is very large/],
    ['log10 biomass\nYear,Cod\n2001,4', /title speaks of logarithms/],
    ['Year,Cod\n2001,400000', /Cod \(100000 times\).*relative: true/],
    ['Year,Cod (t)\n2001,400000', /cannot be converted.*index/],
    ['Year,Cod (gC/m2)\n2001,4', /cannot be converted/],
    ['Group,Year,Value,Stdev,Scale\nCod,2001,4,1,1', /files of catches/],
    ['Name,Cod\nPool code,3\nType,1\n2001,1', /that of Northern pike, and not of Cod/],
    [EWE, /0 is a gap.*Northern pike in 2002(.|\n)*"Effort".*type 3(.|\n)*"Cod catch"/],
  ])('warn of %j', (text, message) => expect(warnings(observed, text)).toMatch(message));

  it('are not checked for level where they are indices', () => {
    expect(warnings(observed, 'Year,Cod\n2001,400000', { relative: true })).toBe('');
    expect(warnings(observed, 'Year,Cod index\n2001,400000')).toBe('');
  });

  it('take the meanings that the user gives', () => {
    const columns = { Jahr: 'year', Hecht: 'Northern pike', Cdo: 'ignore' };
    expect(values('Jahr,Hecht (kg/ha),Cdo\n2001,5,1', { columns })).toEqual([
      '2001 Northern pike 0.5',
    ]);
  });
});

describe('catches', () => {
  const taken = (content) =>
    catches(content).changes.map(
      ({ time, species, trait, value }) => `${time} ${species} ${trait} ${value}`,
    );

  it.each([
    'Year,Species,Catch\n2001,Cod,1.5\n2003,Cod,2',
    'Year,Cod\n2001,1.5\n2002,\n2003,2',
    'Year,Cod biomass,Cod harvest (kg/km2/yr)\n2001,9,1500\n2003,9,2000',
    'Group,2001,2002,2003\nCod,1.5,-,2',
    '"",Group,Year,Value,Stdev,Scale\n1,Cod,2001,15,1,0.1\n2,Cod,2003,2,1,1',
    'Title,a,b,c\nPool code,2,2,2\nType,6,-6,1\n2001,9,1.5,9\n2002,9,,9\n2003,9,2,9',
    'Year,Species,Fleet,Landings,Discards\n2001,Cod,A,1,0.25\n2001,Cod,B,0.25,\n2003,Cod,A,2,0',
    'Year,Species,Landings,Discards,Catch\n2001,Cod,1,0.5,1.5\n2003,Cod,2,0,2',
    'Year,Species,Landings,Discards,Catch\n2001,Cod,1,0.5,1.5\n2003,Cod,1,1,',
    'Year,Species,Fleet,Catch\n2001,Cod,A,1\n2001,Cod,All,1.5\n2003,Cod,A,1\n2003,Cod,All other gears,1',
    'Catch (kg/ha),2001,2003\nCod,15,20',
  ])('are 0 in a gap and after the end of %j', (text) => {
    expect(taken(text)).toEqual([
      '0 Cod catch 1.5',
      '1 Cod catch 0',
      '2 Cod catch 2',
      '3 Cod catch 0',
    ]);
    expect(catches(text).startYear).toBe(2001);
    expect(warnings(catches, text)).toMatch(/no value for Cod \(2002\).*\n.*After 2003/);
  });

  it.each([
    ['Year,Species,Catch in numbers\n2001,Cod,1', /holds no catches/],
    ['Year,Species,Catch rate\n2001,Cod,1', /holds no catches/],
    ['Year,Cod\n2001,-1', /catch of Cod in 2001 is negative/],
    ['Year,Species,Biomass\n2001,Cod,1', /holds no catches/],
    ['Year,Species,Catch\n2001,Cod,1\n2001,Cod,2', /yearly totals/],
    ['Year,Cod (t)\n2001,1', /cannot be converted/],
    ['Name,a,b\nPool code,2,2\nType,6,6\n2001,1,1', /both "a" and "b"/],
    ['Year,Cod\n2001,1\n20020000,1', /mistyped/],
  ])('refuse %j', (text, message) => expect(() => catches(text)).toThrow(message));

  it('are checked against the web', () => {
    expect(warnings(catches, 'Year,Cod\n2001,4000')).toMatch(/far above.*Cod \(1000 times\)/);
  });
});

describe('forcing', () => {
  it('takes catches, units and dates', () => {
    expect(
      forcing('Date,Cod catch,Algae import (kg/ha/yr)\n2001-01-01,1,\n2001-07-01,,12000'),
    ).toEqual({
      startYear: 2001,
      changes: [
        { time: 0, species: 'Cod', trait: 'catch', value: 1 },
        { time: 0.5, species: 'Algae', trait: 'import', value: 1200 },
      ],
    });
  });

  it('takes a column of months', () => {
    const { changes } = forcing('Year,Month,Cod F\n2001,1,0.1\n2001,Jul,0.2');
    expect(changes.map(({ time }) => time)).toEqual([0, 0.5]);
  });

  it("takes EwE's fishing mortality before its reference catch", () => {
    expect(forcing(EWE).changes.map(({ trait, value }) => [trait, value])).toEqual([
      ['harvest', 0.3],
      ['harvest', 0.4],
    ]);
  });

  it.each([
    ['Year,Algae import (relative)\n0,1', /not relative/],
    ['Year,Algae relative import\n0,1', /relative/],
    ['Year,Algae import multiplier,Cod harvest\n0,1,0.1', /multiplier/],
    ['Year,Cod harvset,Algae import\n0,1,1400', /Cod/],
    ['Date,Cod F\n1/2/2001,1', /month open/],
  ])('refuses %j', (text, message) => expect(() => forcing(text)).toThrow(message));

  it.each([
    ['Year,Cod harvest\n0,200', /very high.*"catch"/],
    ['Year,Algae import\n0,1\n1,0.9', /far from.*relative/],
  ])('warns of %j', (text, message) => expect(warnings(forcing, text)).toMatch(message));
});

it.skipIf(!hasShared)('reads the series of Georges Bank as Rpath saved them', () => {
  const bank = readWeb(sharedFolder('ecopath/georges-bank'));
  const [survey, landed] = ['survey', 'catch'].map((name) =>
    file(name, readFileSync(`${SHARED}series/georges-bank-${name}.csv`)),
  );
  const observations = readObserved(survey, bank);
  expect(observations[0]).toEqual({
    year: 1985,
    species: 'AmLobster',
    biomass: 0.152612707565007,
    kind: 'index',
    error: expect.closeTo(0.22097, 4),
  });
  const { changes, startYear } = readCatches(landed, bank);
  expect(new Set(changes.map(({ species }) => species)).size).toBe(46);
  expect([startYear, changes[0].value]).toEqual([1981, 0.0180032682378325]);
  expect(() => readCatches(survey, bank)).toThrow(/no catches/);
});
