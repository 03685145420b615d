import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { hasShared } from '../../../test/reference-data.ts';
import { readWeb } from '../src/index.ts';
import { read, sharedFolder, warningsOf, workbook } from './files.ts';

const CLEAN = `name,biomass,bodyMass,category,prey
Algae,1200.5,,producer,
Lodde æøå,2.25,0.02,vert.ecto,Algae
"Cod, ""large""",0.5,4,vert.ecto,Algae|Lodde æøå
`;
const COD = 'Cod, "large"';
const WEB = {
  format: 1,
  species: [
    { name: 'Algae', biomass: 1200.5, category: 'producer' },
    { name: 'Lodde æøå', biomass: 2.25, bodyMass: 0.02, category: 'vert.ecto' },
    { name: COD, biomass: 0.5, bodyMass: 4, category: 'vert.ecto' },
  ],
  links: [
    { prey: 'Algae', predator: 'Lodde æøå' },
    { prey: 'Algae', predator: COD },
    { prey: 'Lodde æøå', predator: COD },
  ],
};
const delimited = (mark) => CLEAN.replaceAll(/,(?! )/g, mark);
const pairs = (web) => web.links.map(({ prey, predator }) => `${prey}>${predator}`);

describe('a table of species', () => {
  it.each([
    ['nothing odd', CLEAN],
    ['semicolons', delimited(';')],
    ['decimal commas', delimited(';').replaceAll(/(\d)\.(\d)/g, '$1,$2')],
    ['tabs', delimited('\t')],
    ['spaces after commas', delimited(', ')],
    ['a BOM', `\uFEFF${CLEAN}`],
    ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['a title', `Species\nMy web, 2020\n\n${CLEAN}`],
    ['empty rows', CLEAN.replaceAll('\n', '\n,,,,\n\n')],
    [
      'other letter case',
      CLEAN.replace(/.*/, (header) => header.toUpperCase())
        .replace('Algae|', 'algae | ')
        .replace('producer', 'Producer'),
    ],
    ['units', CLEAN.replace('bodyMass', 'Body mass [kg]')],
    [
      'grams',
      CLEAN.replace('bodyMass', 'body_mass (g)').replace('0.02', '20').replace(',4,', ',4000,'),
    ],
    ['grouped thousands', CLEAN.replace('1200.5', '"1,200.5"')],
    ['NA for blanks', CLEAN.replace(',,producer,', ',NA,producer,NA')],
  ])('gives the same web with %s', (_, content) => expect(read(content)).toEqual(WEB));

  it('asks whether 1,234 is one or a thousand', () => {
    const text = 'name;biomass\nA;1,234\n';
    expect(() => read(text)).toThrow(/row 2, column biomass.*`decimal: point` or `decimal: comma`/);
    expect(read(text, { decimal: 'point' }).species[0].biomass).toBe(1234);
    expect(read(text, { decimal: 'comma' }).species[0].biomass).toBe(1.234);
  });

  it('reports every problem at once, with file, row and column', () => {
    const reading = () =>
      read('name,biomass,assimilation,prey\nAlgae,-1,,\nCod,many,1.2,Algea|Algae|Algae\nCod,1,,\n');
    for (const problem of [
      /^6 problems/,
      /web.csv, row 2, column biomass.*0 or more/,
      /row 3, column biomass: "many" is not a number/,
      /row 3, column assimilation.*share/,
      /row 3, column prey.*Did you mean "Algae"/,
      /row 3, column prey.*link is a duplicate/,
      /row 4, column name.*duplicate/,
    ])
      expect(reading).toThrow(problem);
  });

  it.each([
    ['name,losses (per day)\nA,1', /rates per year/],
    ['name,losses (d−1)\nA,1', /rates per year/],
    ['name,inertia (per season)\nA,1', /rates per year/],
    ['name,harvest (t/yr)\nA,4', /harvest is relative to biomass/],
    ['name,biomass (log10)\nA,1', /logarithms/],
    ['name,refuge (% of biomass)\nA,1', /refuge is an amount/],
    ['name,biomass (kg/m2),import (t/yr)\nA,1,1', /column import \(t\/yr\).*use one throughout/],
    ['name,body mass (Mg)\nA,1', /its unit is "Mg"/],
    ['prey,predator,flow\nA|B,C,1', /each needs a row of its own/],
    ['name,body mass (lb)\nA,1', /its unit is "lb"/],
    ['name,biomass,Biomass (t)\nA,1,2', /another column gives biomass/],
    ['name,biomass\nA,1,5', /"5" has no header/],
    ['name,biomass\n"A,1\nB,2', /row 2: a quotation mark/],
    ['name,prey,link.flow\nA,,\nB,A|B,1', /1 value for 2 prey/],
    ['name,web.format\nA,2', /has format 2/],
    ['A,B\nB,C', /needs a header/],
    ['', /There is nothing in web.csv/],
  ])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));

  it('reads per cent once, whether the header or the cell has the sign', () => {
    const { species } = read('name,assimilation (%)\nA,80\nB,70%');
    expect(species.map(({ assimilation }) => assimilation)).toEqual([0.8, 0.7]);
  });

  it('takes rates in the ways that a year is written, and masses in one unit', () => {
    const header =
      'name,biomass (t/km²),import (tonnes km-2 yr-1),losses (t/t/yr),inertia (y−1),satiation (1/t),harvest (percent)';
    expect(read(`${header}\nA,1,2,3,4,5,6`).species).toEqual([
      { name: 'A', biomass: 1, import: 2, losses: 3, inertia: 4, satiation: 5, harvest: 0.06 },
    ]);
  });

  it.each([
    ['t/km2', 'g/m2/yr', 2],
    ['µg/L', 'ug l-1 yr-1', 2],
    ['thousand tonnes', 'kt per year', 2],
    ['mt', 't/yr', 2],
    ['gC m⁻²', 'g/yr', 2],
    ['% cover', '% of cover/yr', 2],
    ['1000 t', 't/yr', 0.002],
    ['t/km²', 't/ha/yr', 200],
    ['kg/ha', 'g/m²/yr', 20],
    ['Mg/ha', 'mg/ha/yr', 2e-9],
    ['grams', 'kg/yr', 2000],
  ])('keeps the unit %s, and converts %s to it', (biomassUnit, imports, amount) => {
    expect(read(`name,biomass (${biomassUnit}),import (${imports})\nA,1,2`)).toMatchObject({
      biomassUnit,
      species: [{ biomass: 1, import: amount }],
    });
  });

  it('leaves out a total or a note under the table, and warns of a bare name', () => {
    const text = `${CLEAN}Total,1203.25\nSource: a survey`;
    expect(read(text)).toEqual(WEB);
    expect(warningsOf(text)).toMatch(/"Total" was left out.*\n.*"Source: a survey"/);
    expect(warningsOf(`${CLEAN}Unpublished`)).toMatch(/row 5.*species with no links/);
  });

  it('keeps unknown traits, and codes as text', () => {
    expect(read('name,inertai,code\nA,0.5,007').species).toEqual([
      { name: 'A', inertai: 0.5, code: '007' },
    ]);
  });

  it('is not taken for a list of links when species are called Prey and Predator', () => {
    expect(pairs(read('name,prey\nPrey,\nPredator,Prey'))).toEqual(['Prey>Predator']);
  });
});

describe('links', () => {
  const species = 'species,biomass\nA,3\nB,2\nC,1\n';

  it('come from a list beside the species, whatever the files are called', () => {
    const web = read({ x: 'Predator,Prey,Flow\nB,A,5\nC,B,\n', y: species });
    expect(web.links).toEqual([
      { prey: 'A', predator: 'B', flow: 5 },
      { prey: 'B', predator: 'C' },
    ]);
  });

  it('make a web on their own', () => {
    expect(read('resource,consumer\nA,B\nB,C').species.map(({ name }) => name)).toEqual([
      'A',
      'B',
      'C',
    ]);
    expect(warningsOf('from,to\nA,B\nb,C')).toMatch(/"from" was read as the prey.*\n.*"b" as "B"/);
  });

  it('are not lost to a misspelt header or a failed export', () => {
    expect(() => read({ species, links: '' })).toThrow(/nothing in links/);
    expect(() => read({ species, links: 'pray,predator\nA,B' })).toThrow(
      /No links were found in links/,
    );
  });

  it.each([
    ['prey \\ predator,A,B,C\nA,0,1,1\nB,0,0,1\nC,0,0,0', {}],
    ['predator/prey,A,B,C\nA,,,\nB,1,,\nC,1,1,', {}],
    ['predators in columns,B,C\nA,1,1\nB,0,1', {}],
    ['prey \\ predator,B,C,Grand Total\nA,1,0.4,1.4\nB,0,0.6,0.6\nGrand Total,1,1,2', {}],
    ['prey \\ predator,B,C\nA,1,0.4\nB,0,0.6\nTotal diet,1,1', {}],
    ['prey \\ predator,B,C\nA,x,X\nB,,x', {}],
    ['Prey,A,B,C\nA,0,0,0\nB,1,0,0\nC,0.3,0.7,0', { predators: 'rows' }],
    ['Diets\nprey,B,C\nA,1,0.4\nB,0,0.6\nSum,1,1', {}],
    [',A,B,C\nA,0,1,0.4\nB,0,0,0.6\nC,0,0,0', {}],
    [',A,B,C\nA,0,1,1\nB,0,0,1\nC,0,0,0', { predators: 'columns' }],
    ['species,A,B,C\nA,0,0,0\nB,1,0,0\nC,1,1,0', { predators: 'rows' }],
    ['A,B,C\nA,0,1,1\nB,0,0,1\nC,0,0,0', { predators: 'columns' }],
    ['A,B,C\n0,1,1\n0,0,1\n0,0,0', { predators: 'columns' }],
  ])('come from the matrix %j', (matrix, options) => {
    for (const contents of [matrix, { species, matrix }])
      expect(pairs(read(contents, options))).toEqual(['A>B', 'A>C', 'B>C']);
  });

  it('come from a matrix without names', () => {
    for (const matrix of ['0,1\n0,0', ',1,2\n1,0,1\n2,0,0'])
      expect(pairs(read(matrix, { predators: 'columns' }))).toEqual(['1>2']);
  });

  it('do not make a species of a list or a total without a word', () => {
    expect(warningsOf('predator,prey\nKrill,Algae\nCod,"Algae, Krill"')).toMatch(
      /"Algae, Krill" was read as one species/,
    );
    expect(warningsOf('prey \\ predator,B\nA,1\nAll prey total,1')).toMatch(
      /"All prey total" was read as a species/,
    );
  });

  it('are never turned round by a guess', () => {
    expect(() => read('Prey,A,B,C\nA,0,0,0\nB,1,0,0\nC,0.3,0.7,0')).toThrow(/add up the other way/);
    expect(() => read(',A,B\nA,0,1\nB,0,0')).toThrow(/either way round.*predators: rows/);
    expect(() => read('prey\\predator,A,B\nA,0,1\nB,0,0', { predators: 'rows' })).toThrow(
      /its corner/,
    );
    expect(warningsOf(',B,C\nA,1,0.4\nB,0,0.6')).toMatch(/columns .* were read as the predators/);
  });
});

describe('a workbook', () => {
  it('gives the web of its sheets, and names those that it leaves out', () => {
    const header = ['name', 'biomass', 'bodyMass', 'category'];
    const book = workbook({
      Notes: [['Made in 2020']],
      Species: [['My web'], [], header, ...WEB.species.map((row) => header.map((key) => row[key]))],
      Links: [['prey', 'predator'], ...WEB.links.map(Object.values)],
    });
    expect(read(book)).toEqual(WEB);
    expect(warningsOf(book)).toMatch(/sheet Notes was not used: not part of the web/);
  });

  it('keeps every cell of a large matrix of zeros in its place, and blanks blank', () => {
    const numbers = Array.from({ length: 220 }, (_, k) => k);
    const value = (row, column) =>
      (row + column) % 97 === 0 ? null : Number((3 * row + column) % 101 === 0);
    const rows = [
      ['name', ...numbers.map((k) => `t${k}`)],
      ...numbers.map((row) => [`s${row}`, ...numbers.map((column) => value(row, column))]),
    ];
    expect(read(workbook({ S: rows }))).toEqual(read(rows.map((row) => row.join()).join('\n')));
  });

  it('gives a cell that is merged downwards to each of its rows', () => {
    const rows = [['name', 'harvest'], [], ['A', 0.2], ['B'], ['C']];
    expect(warningsOf(workbook({ S: rows }, ['B3:B4']))).toContain('merged cells B3:B4');
    expect(read(workbook({ S: rows }, ['A1:A2', 'B1:B2', 'B3:B4'])).species).toEqual([
      { name: 'A', harvest: 0.2 },
      { name: 'B', harvest: 0.2 },
      { name: 'C' },
    ]);
  });

  it('does not divide again a cell that is shown as per cent', () => {
    const book = workbook({
      S: [
        ['name', 'assimilation (%)', 'biomass (% cover)'],
        ['A', { t: 'n', v: 0.8, z: '0%' }, 5],
      ],
    });
    expect(read(book).species).toEqual([{ name: 'A', assimilation: 0.8, biomass: 5 }]);
  });

  it('keeps stored numbers apart from the decimal mark of text', () => {
    const book = workbook({
      S: [
        ['name', 'biomass'],
        ['A', 1.234],
        ['B', '2,5'],
      ],
    });
    expect(read(book).species.map(({ biomass }) => biomass)).toEqual([1.234, 2.5]);
  });

  it.each([
    [{ t: 'n', v: 45_000, z: 'd-mmm' }, /"date 2023-03-15" is not a number/],
    [{ t: 'e', v: 7 }, /"#ERROR" is not a number/],
    [{ t: 'n', f: '1+1' }, /"=1\+1" is not a number/],
  ])('does not take %j for a number or a blank', (cell, message) => {
    expect(() =>
      read(
        workbook({
          S: [
            ['name', 'biomass'],
            ['A', cell],
          ],
        }),
      ),
    ).toThrow(message);
  });

  it('is refused if it unpacks beyond the limit, whatever size it states', () => {
    const bomb = zipSync({ 'xl/worksheets/sheet1.xml': new Uint8Array(51e6) }, { level: 1 });
    expect(() => read(bomb)).toThrow(/unpacks to more than the limit of 50 MB/);
    const view = new DataView(bomb.buffer);
    view.setUint32(view.getUint32(bomb.length - 6, true) + 24, 100, true);
    expect(() => read(bomb)).toThrow(/unpacks to more than the limit of 50 MB/);
  });
});

describe('the limits', () => {
  const lines = (count, line) => Array.from({ length: count }, (_, k) => line(k)).join('\n');
  it.each([
    ['species', `name,prey\n${lines(1001, (k) => `s${k},`)}`],
    ['links', `prey,predator\n${lines(10_001, (k) => `a${k % 101},b${k % 103}`)}`],
    ['rows', `prey,predator\n${lines(20_000, (k) => `a${k},b`)}`],
  ])('refuse too many %s', (_, text) => expect(() => read(text)).toThrow(/limit.*Merge similar/));
});

describe('a cheddar community', () => {
  const community = {
    'nodes.csv':
      '"node","category","M","N"\n"A","producer",2,500\n"B","",NA,3\n"C","invertebrate",10,NA\n',
    'trophic.links.csv': '"resource","consumer"\n"A","B"\n',
    'properties.csv': '"title","M.units","N.units"\n"Pond","g","m^-2"\n',
  };

  it('has biomass M × N, and gaps where traits are missing', () => {
    expect(read(community)).toMatchObject({ name: 'Pond', links: [{ prey: 'A', predator: 'B' }] });
    expect(read(community).species).toEqual([
      { name: 'A', category: 'producer', bodyMass: 0.002, biomass: 1 },
      { name: 'B', N: 3 },
      { name: 'C', category: 'invertebrate', bodyMass: 0.01 },
    ]);
  });

  it.skipIf(!hasShared).each([
    ['tuesday-lake-1984', 56, 269],
    ['benguela-yodzis', 29, 203],
    ['skipwith-pond', 37, 381],
  ])('loads %s', (name, species, links) => {
    const web = readWeb(sharedFolder(`cheddar/${name}`));
    expect([web.species.length, web.links.length]).toEqual([species, links]);
  });
});
