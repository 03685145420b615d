import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, warningsOf, workbook } from './files.ts';

const COLUMNS = { predators: 'columns' };
const pairs = (web) => web.links.map(({ prey, predator }) => `${prey}>${predator}`).toSorted();
const names = (web) => web.species.map(({ name }) => name).toSorted();
const BROOK = ['Moss>Snail', 'Moss>Trout', 'Snail>Trout'];
const BODY = 'Moss,1,1\nSnail,0,1';

describe('a matrix', () => {
  it.each([
    ['a title in its corner', `Fish predators and their prey,Snail,Trout\n${BODY}`],
    ['a title that joins both words', `Predator-prey matrix,Snail,Trout\n${BODY}`],
    ['titles above it', `Table 2\nDiets, from stomachs\n,,Predators\n,Snail,Trout\n${BODY}`],
    ['sums', ',Snail,Trout,Total\nMoss,1,1,2\nSnail,0,1,1\nSum,1,2,3\n(1 - Sum),0,0,'],
    ['sums with no label', ',Snail,Trout,\nMoss,1,1,2\nSnail,0,1,1\n,1,2,3'],
    [
      'counts',
      `,Snail,Trout\n${BODY}\nn,20,35\nNo. of stomachs,1,2\nNumber of droppings analysed,1,2`,
    ],
    ['levels', ',TL,Snail,Trout,Trophic level\nMoss,1,1,1,1\nSnail,2,0,1,2'],
    ['abundances', '"","Snail","Trout","Abundance"""\nMoss,1,1,5\nSnail,0,1,7\n"Abundance""",3,4,'],
    ['imports and exports', `,Snail,Trout,Exports\n${BODY}\nImports,0,0.2,\nRespiration,4,2`],
    ['notes', ',Snail,Trout,Reference\nMoss,1,1,Smith\nSnail,0,1,Jones\nSource: our survey'],
    [
      'dashes, points and words',
      ',Moss,Snail,Trout\nMoss,-,yes,TRUE\nSnail,.,–,+\nTrout,no,FALSE,',
    ],
    ['empty columns of zeros', ',Snail,Trout,,\nMoss,1,1,0,0\nSnail,0,1,0,0\n,0,0,0,0'],
    ['spaces between its cells', '"Snail" "Trout"\n"Moss"  1  1\n"Snail" 0  1'],
    ['numbered rows and columns', 'No,Name,2,3\n1,Moss,1,1\n2,Snail,0,1\n3,Trout,0,0'],
    ['columns numbered as its rows', ',1,2,3\nMoss,0,1,1\nSnail,0,0,1\nTrout,0,0,0'],
    ["R's numbers for columns", ',V1,V2,V3\nMoss,0,1,1\nSnail,0,0,1\nTrout,0,0,0'],
    ['a column of guilds', 'Guild,Taxon,Snail,Trout\nPlants,Moss,1,1\nGrazers,Snail,0,1'],
    ['names only down', 'Moss,0,1,1\nSnail,0,0,1\nTrout,0,0,0'],
    ['rows that pandas numbered', ',Moss,Snail,Trout\n0,0,1,1\n1,0,0,1\n2,0,0,0'],
    ['names only across', 'Moss,Snail,Trout\n0,1,1\n0,0,1\n0,0,0'],
    ['a label missing on one side', ',Moss,,Trout\nMoss,0,1,1\nSnail,0,0,1\n,0,0,0'],
    [
      'a margin in a workbook',
      workbook({
        S: [
          [],
          [null, null, 'Snail', 'Trout'],
          [null, 'Moss', 1, 1],
          [null, 'Snail', 0, 1],
          [null, 'Total', 1, 2],
        ],
      }),
    ],
  ])('gives the same web with %s', (_, content) => {
    const web = read(content, COLUMNS);
    expect([names(web), pairs(web)]).toEqual([['Moss', 'Snail', 'Trout'], BROOK]);
    expect(web.links.filter(({ flow, diet }) => flow ?? diet)).toEqual([]);
    expect(() => read(content)).toThrow(/either way round/);
  });

  it.each([
    ['Brook (rows = prey; columns = predators)', 'columns'],
    ['Diets in the brook: predator \\ prey', 'rows'],
    ['Prey species / Predator species', 'columns'],
    ['Consumers in rows', 'rows'],
    ['Prey ↓ Predator →', 'columns'],
  ])('with the corner "%s" has the predators in the %s', (corner, predators) => {
    expect(read(`"${corner}",Snail,Trout\n${BODY}`)).toEqual(
      read(`,Snail,Trout\n${BODY}`, { predators }),
    );
  });

  it('counts imported food in a whole diet', () => {
    expect(pairs(read(',Snail,Trout\nMoss,1,0.3\nSnail,0,0.5\nImport,0,0.2'))).toEqual(BROOK);
  });

  it.each([
    ['flows.csv', '', 'flow'],
    ['baltic_carbon_flows.csv', '', 'flow'],
    ['web.csv', 'Carbon flows in the brook', 'flow'],
    ['web.csv', 'The brook at low flow', 'diet'],
    ['low-flow.csv', '', 'diet'],
    ['flowers.csv', '', 'diet'],
  ])('in %s with the corner "%s" holds a %s', (name, corner, trait) => {
    const { links } = read({ [name]: `${corner},Snail,Trout\nMoss,5,2\nSnail,0,3` }, COLUMNS);
    expect(links[0]).toEqual({ prey: 'Moss', predator: 'Snail', [trait]: 5 });
  });

  it('gives biomass from a margin, and names the margins that it leaves out', () => {
    const text =
      'Names;Moss;Snail;IsAlive;Biomass (g/m2);Export\nMoss;0;10;1;50;0\nSnail;0;0;1;5;1\nImport;30;0;0;0;0';
    expect(read(text, COLUMNS)).toMatchObject({
      biomassUnit: 'g/m2',
      species: [
        { name: 'Moss', biomass: 50 },
        { name: 'Snail', biomass: 5 },
      ],
    });
    expect(warningsOf(text, COLUMNS)).toMatch(/"Import"(.|\n)*"IsAlive"(.|\n)*"Export"/);
  });

  it('keeps a species that has the name of a margin, where something shows that it is one', () => {
    expect(names(read(',N,P,Z\nN,0,1,0\nP,0,0,1', COLUMNS))).toEqual(['N', 'P', 'Z']);
    const text = ',Cod,Harvest\nKrill,1,0\nCod,0,1';
    expect(pairs(read(text, { ...COLUMNS, columns: { Harvest: 'species' } }))).toContain(
      'Cod>Harvest',
    );
    expect(pairs(read({ text, species: 'name\nKrill\nCod\nHarvest' }, COLUMNS))).toContain(
      'Cod>Harvest',
    );
  });

  const DIETS = 'prey \\ predator,Snail,Trout\nMoss,1,0.2\nSnail,0,0.8';

  it.each(['Σ', 'Mean TL', 'Fork length (mm)', 'Stomachs with food', 'δ15N', 'Total diet (%)'])(
    'takes the row %s for no species',
    (label) =>
      expect(pairs(read(`prey \\ predator,Snail,Trout\n${BODY}\n${label},35,12`))).toEqual(BROOK),
  );

  it('knows a margin by its numbers, where the diets are whole without it', () => {
    const text = `${DIETS}\nMägen,35,12\nLänge,2,30`;
    expect(pairs(read(text))).toEqual(BROOK);
    expect(warningsOf(text)).toMatch(/"Mägen" and "Länge" were left out/);
    expect(names(read(text, { columns: { Länge: 'species' } }))).toContain('Länge');
    expect(warningsOf(`prey \\ predator,Snail,Trout\n${BODY}\nMägen,35,12`)).toMatch(
      /"Mägen" was read as a species/,
    );
  });

  it('keeps a rare prey that takes rounded diets above 1, and a species named after its biomass', () => {
    const text =
      'prey \\ predator,Snail,Trout\nMoss,0.99,0.2\nSnail,0,0.79\nMicrobial biomass,0.035,0.02';
    expect(names(read(text))).toContain('Microbial biomass');
  });

  it('may have one label beside all its rows', () => {
    expect(read(',,Predator\n,,Snail,Trout\nPrey,Moss,1,0.2\n,Snail,0,0.8')).toEqual(read(DIETS));
  });

  it('is not made of a table of species in which one is called B', () => {
    const { species } = read({ a: 'name,B\nA,3\nB,2', b: 'prey,predator\nA,B' });
    expect(species.map(({ biomass }) => biomass)).toEqual([3, 2]);
  });

  it('may have its names in the last column', () => {
    expect(read('Snail,Trout,prey \\ predator\n1,0.2,Moss\n0,0.8,Snail')).toEqual(read(DIETS));
  });

  it('converts flows to the unit of the biomass, and refuses them by the day', () => {
    const contents = (unit) => ({
      species: 'name,biomass (t/km²)\nMoss,1\nSnail,1',
      flows: `prey \\ predator (${unit}),Snail\nMoss,2500`,
    });
    expect(read(contents('kg/km²/yr')).links[0].flow).toBe(2.5);
    expect(() => read(contents('g/m²/day'))).toThrow(/rates per year/);
  });

  it('gives a trace no amount', () => {
    const text = 'prey \\ predator,Snail,Trout\nMoss,1,<0.01\nSnail,0,0.99';
    expect(read(text).links.map(({ diet }) => diet)).toEqual([1, undefined, 0.99]);
    expect(warningsOf(text)).toMatch(/a mark and no number/);
  });

  it('warns of a name spelt in two ways, and of a sum with a strange name', () => {
    expect(warningsOf(',Dapnia,Roach\nAlgae,1,0\nDaphnia,0,1\nRoach,0,0', COLUMNS)).toMatch(
      /"Daphnia" and "Dapnia"/,
    );
    expect(warningsOf(',B,C,D\nA,1,1,1\nB,0,1,1\nYhteensä,1,2,2', COLUMNS)).toMatch(
      /"Yhteensä" was read as a species/,
    );
  });
});

it('gives the links that were written, whatever the shape, the corner and the margins', () => {
  const taxa = ['Moss', 'Leaf litter', 'Snail', 'Baetis sp.', 'Trout', 'Pike', 'Midge 2'];
  const side = fc.shuffledSubarray(taxa, { minLength: 1 });
  const layout = fc.record({
    down: side,
    across: side,
    cells: fc.array(fc.nat(3), { minLength: 49, maxLength: 49 }),
    isWeighted: fc.boolean(),
    none: fc.constantFrom('0', '', '-'),
    corner: fc.constantFrom('', 'WEB 12', 'Taxon', 'Predators of the brook', 'prey \\ predator'),
    title: fc.constantFrom([], ['Table 1'], ['Smith, 1990']),
    margin: fc.constantFrom([], ['Total'], ['Abundance', 'Trophic level']),
  });
  fc.assert(
    fc.property(layout, ({ down, across, cells, isWeighted, none, corner, title, margin }) => {
      const value = (r, c) => (isWeighted ? cells[7 * r + c] : cells[7 * r + c] % 2);
      const links = down.flatMap((prey, r) =>
        across.filter((_, c) => value(r, c) > 0).map((predator) => `${prey}>${predator}`),
      );
      fc.pre(links.length > 0);
      const rows = [
        ...title,
        [corner, ...across, ...margin],
        ...down.map((prey, r) => [
          prey,
          ...across.map((_, c) => value(r, c) || none),
          ...margin.map(() => 7),
        ]),
        ...margin.map((label) => [label, ...across.map(() => 7)]),
      ];
      expect(pairs(read(rows.join('\n'), COLUMNS))).toEqual(links.toSorted());
    }),
    { seed: 3, numRuns: 300 },
  );
});

describe('a matrix that is not square', () => {
  it.each([
    ',Bee,Fly,Moth\nRose,1,0,3\nLily,0,2,0',
    'Smith (1990),Bee,Fly,Moth\nRose,1,0,3\nLily,0,2,0',
    'Species,Bee,Fly,Moth\nRose,1,0,1\nLily,0,1,0',
  ])('may share no name: %j', (text) => {
    expect(pairs(read(text, COLUMNS))).toEqual(['Lily>Fly', 'Rose>Bee', 'Rose>Moth']);
    expect(warningsOf(text, COLUMNS)).toMatch(/share no name/);
    expect(() => read(text)).toThrow(/either way round/);
  });

  it.each(['1,0,3\n0,2,0', '1 0 3\n0 2 0', '1\t0\t3\t\n0\t2\t0\t'])(
    'may have no labels: %j',
    (text) => {
      expect(pairs(read(text, COLUMNS))).toEqual([
        'row 1>column 1',
        'row 1>column 3',
        'row 2>column 2',
      ]);
    },
  );

  it('may have numbers for labels, as in ECOWeB', () => {
    expect(pairs(read('0,3,4\n1,1,0\n2,1,0\n3,0,1', COLUMNS))).toEqual(['1>3', '2>3', '3>4']);
  });

  it('may have a genus, a species and a number for each label', () => {
    const text =
      ',,Genus,Apis,Bombus,Bombus\n,,Species,sp.,alba,nigra\nGenus,Species,no.,1,2,3\nRosa,alba,1,1,0,0\nRosa,nigra,2,0,1,0\nSalix,sp.,3,0,0,1';
    expect(pairs(read(text, COLUMNS))).toEqual([
      'Rosa alba>Apis sp.',
      'Rosa nigra>Bombus alba',
      'Salix sp.>Bombus nigra',
    ]);
  });

  it('gives way to a list of links, and is not made of a list without a header', () => {
    expect(pairs(read({ a: 'prey,predator\nA,B', b: ',x,y\nsite,1,2\nplot,3,4' }))).toEqual([
      'A>B',
    ]);
    expect(() => read('1,2\n2,3\n3,4', COLUMNS)).toThrow(/needs a header/);
  });
});

describe('a repeated label', () => {
  it.each([
    [',Midge,Midge,Fish\nMidge,0,0,1\nMidge,1,0,0\nFish,0,0,0', ['Midge (2)>Midge', 'Midge>Fish']],
    [
      ',Midge,Midge.1,Fish\nMidge,0,0,1\nMidge,1,0,0\nFish,0,0,0',
      ['Midge (2)>Midge', 'Midge>Fish'],
    ],
    [',Midge,Midge,Fish\nAlgae,2,3,0\nWorm,0,0,1', ['Algae>Midge', 'Algae>Midge (2)', 'Worm>Fish']],
    [',Midge,Fish\nAlgae,1,0\nMidge,0,1\nMidge,1,1', ['Algae>Midge', 'Midge>Fish', 'Midge>Midge']],
  ])('is numbered or merged, with a warning, in %j', (text, links) => {
    expect(pairs(read(text, COLUMNS))).toEqual(links);
    expect(warningsOf(text, COLUMNS)).toMatch(/"Midge" is repeated/);
  });

  it('is refused where amounts would have to be merged, or a table names the species', () => {
    expect(() => read(',Midge,Fish\nAlgae,1,0\nMidge,0,3\nMidge,0,4', COLUMNS)).toThrow(
      /Midge is repeated, in 2 rows and 1 column/,
    );
    expect(() => read({ species: 'name\nA\nB', links: 'prey \\ predator,B\nA,1\nA,1' })).toThrow(
      /A is repeated/,
    );
  });
});
