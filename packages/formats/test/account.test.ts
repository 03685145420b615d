import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readWeb, webCsv } from '../src/index.ts';
import { files, read, warningsOf, workbook } from './files.ts';

const pairs = (web) => web.links.map(({ prey, predator }) => `${prey}>${predator}`);
const POND = 'name,biomass,harvest,bodyMass,prey\nAlgae,20,,,\nRoach,4,0.25,0.05,Algae';
const headed = (header) => POND.replace(/.*/, header);

function accountOf(contents, options) {
  const lines: string[] = [];
  const account = ({ source, part, outcome, detail, unit }) =>
    lines.push([source, part?.label, outcome, detail, unit].filter(Boolean).join(' | '));
  read(contents, { ...options, account });
  return lines;
}

it('accounts for every file, column and margin', () => {
  const contents = {
    a: 'My pond\nSpecies,B (t/ha),Colour,Old\nAlgae,2,green,1\nRoach,1,red,1\nTotal,3',
    b: 'prey \\ predator,Roach,n\nAlgae,1,7',
    c: 'Made in 2020',
  };
  expect(accountOf(contents, { columns: { old: 'ignore' } }).toSorted()).toEqual([
    'a | B (t/ha) | read | biomass | t/ha',
    'a | Colour | read | the trait "Colour"',
    'a | My pond | left out | above the header',
    'a | Old | left out | as asked',
    'a | Species | read | the names',
    'a | Total | left out | a sum or a mean, and no species',
    'a | read | a table of species',
    'b | Algae | read | 1 prey',
    'b | Roach | read | 1 predator',
    'b | n | left out | a margin, and no species',
    'b | read | a matrix of links, with the predators in the columns',
    'c | left out | not part of the web',
  ]);
});

describe('the vocabulary', () => {
  it.each([
    headed('Functional group,B,F,Body weight,Feeds on'),
    headed('Taxon name,Standing stock,Fishing mortality (1/yr),Mean body mass [kg],Prey'),
    POND.replace('bodyMass', 'body_mass_g').replace('0.05', '50'),
    POND.replace('\n', '\n,,%,g,\n').replace('0.25,0.05', '25,50'),
    POND.replace('\n', '\n,-,-,-,\n'),
    headed('name,biomass,harvest %,body mass （grams）,prey').replace('0.25,0.05', '25,50'),
    POND.replace('20,,,', '20,-,-999,–'),
  ])('reads %j as the plain table', (text) => expect(read(text)).toEqual(read(POND)));

  it('gives way to the very name of a trait, and to cells that do not suit it', () => {
    expect(read('name,B,biomass,F\nA,1,2,female').species).toEqual([
      { name: 'A', B: 1, biomass: 2, F: 'female' },
    ]);
  });

  it('leaves the traits of our own tables as they are', () => {
    const web = {
      format: 1,
      biomassUnit: 'g/m²',
      firstYear: 1990,
      species: [{ name: 'Total', B: 1, F: '-' }],
      links: [],
    };
    expect(read(webCsv(readWeb(files(JSON.stringify(web)))))).toEqual(web);
    expect(read('name,B,F,prey,web.format\nTotal,1,-,,1').species).toEqual(web.species);
  });

  it('is completed by the user, and the units of a header stay', () => {
    const columns = {
      Art: 'name',
      Menge: 'biomass',
      Fang: 'harvest',
      Gewicht: 'bodyMass',
      Beute: 'prey',
    };
    expect(
      read(headed('Art,Menge,Fang,Gewicht (g),Beute').replace('0.05', '50'), { columns }),
    ).toEqual(read(POND));
  });

  it('takes a list of prey with commas or semicolons, where each is a species', () => {
    expect(pairs(read('name,prey\nA,none\nB,A\nC,"A, B"\nD,b; C'))).toEqual([
      'A>B',
      'A>C',
      'B>C',
      'B>D',
      'C>D',
    ]);
  });

  it('takes a unit from a column beside the values, if all rows agree', () => {
    const text = 'name,body mass,unit\nA,50,g\nB,2,g';
    expect(read(text).species.map(({ bodyMass }) => bodyMass)).toEqual([0.05, 0.002]);
    expect(() => read(text.replace('2,g', '2,kg'))).toThrow(/several units \(g and kg\)/);
  });

  it.each([
    ['name,body mass (g/m2)\nA,1', /Use kg, g/],
    ['name,biomass (gC/m2),import (gWW/m2/yr)\nA,1,1', /cannot be converted/],
  ])('refuses the units of %j', (text, message) => expect(() => read(text)).toThrow(message));

  it.each(['name,prey,prey2\nA\nB,A\nC,B,A', 'species,biomass,eaten by\nA,1,B\nB,1,C\nC,1,'])(
    'warns of the species in a column of %j',
    (text) => expect(warningsOf(text)).toMatch(/names species, but gave no links/),
  );

  it('warns of a harvest that must be a catch', () => {
    expect(warningsOf(POND.replace('0.25', '250'))).toMatch(
      /harvest is very high for Roach \(250\)/,
    );
  });
});

describe('a list of links', () => {
  it.each([
    'Prey species,Predator species\nMoss,Snail\nSnail,Trout',
    'consumer_name,resource_name\nSnail,Moss\nTrout,snail',
    'Recipient,Donor\nSnail,Moss\nTrout,Snail',
    'prey predator\nMoss Snail\nSnail Trout',
    'prey,predator,Diet (%)\nMoss,Snail,100\nSnail,Trout,100\nMoss,Trout,0\nTotal,Trout,100',
    'prey,predator,present\nMoss,Snail,TRUE\nSnail,Trout,TRUE\nTrout,Snail,FALSE',
    'prey,predator,type\nMoss,Snail,herbivory\nSnail,Trout,predation\nSnail,Snail,competition',
    'source_taxon_name,interaction_type,target_taxon_name\nSnail,eats,Moss\nSnail,eatenBy,Trout',
    {
      s: 'species_id,species_name\nS1,Moss\nS2,Snail\nS3,Trout',
      l: 'predator_id,prey_id\nS2,S1\nS3,S2',
    },
    { nodes: 'Id,Label\n1,Moss\n2,Snail\n3,Trout', edges: 'Source,Target\n1,2\n2,3' },
    { s: 'code,name\nm,Moss\ns,Snail\nt,Trout', l: 'prey \\ predator,s,t\nm,1,0\ns,0,1' },
    { l: 'prey,predator\nMoss,Snail\nSnail,Trout', o: 'year,species,biomass\n1,Moss,1\n2,Moss,2' },
    'prey,predator,flow\nImport,Moss,9\nMoss,Snail,2\nSnail,Trout,1\nTrout,Respiration,1',
    ...['% diet', 'Energy flux', 'is_link', 'Number eaten'].map(
      (header) => `prey,predator,${header}\nMoss,Snail,1\nMoss,Trout,0\nSnail,Trout,1`,
    ),
    'prey,predator,pij\nMoss,Snail,1\nSnail,Snail,0\nMoss,Trout,0\nSnail,Trout,1',
    'prey,predator,link\nMoss,Snail,Y\nMoss,Trout,N\nSnail,Trout,Y',
    'predator,prey\nMoss,NA\nSnail,Moss\nTrout,Snail',
    'prey,predator\nMoss,Snail\nprey,predator\nSnail,Trout',
    'name,prey,predators\nMoss,,Snail\nSnail,Moss,Trout\nTrout,Snail,',
  ])('gives the brook from %j', (contents) => {
    const web = read(contents);
    expect([web.species.length, ...pairs(web)]).toEqual([3, 'Moss>Snail', 'Snail>Trout']);
  });

  it('keeps a link whose limit is 0, or whose flow is 0 within limits', () => {
    expect(read('prey,predator,flow,maxFlow\nA,B,,0\nB,C,0,5').links).toHaveLength(2);
  });

  it('warns of a 0 in a column that may be a weight', () => {
    const text = 'prey,predator,pij\nA,B,0\nB,C,1';
    expect(warningsOf(text)).toMatch(/"pij" is 0 for A → B/);
    expect(pairs(read(text, { columns: { pij: 'weight' } }))).toEqual(['B>C']);
  });

  it('asks who eats whom among interactions of several types', () => {
    const text = 'from,to,type\nSnail,Moss,herbivory\nSnail,Limpet,competition';
    expect(() => read(text)).toThrow(/competition.*who eats whom/);
    expect(pairs(read(text, { columns: { from: 'predator' } }))).toEqual(['Moss>Snail']);
  });

  it('gives the body masses that its rows repeat, and holds one web', () => {
    const text =
      'con.taxonomy,res.taxonomy,con.mass.mean.g.,res.mass.mean.g.,foodweb.name\nSnail,Moss,0.5,-999,Brook\nTrout,Snail,200,0.5,Brook';
    expect(read(text).species).toEqual([
      { name: 'Moss' },
      { name: 'Snail', bodyMass: 5e-4 },
      { name: 'Trout', bodyMass: 0.2 },
    ]);
    expect(warningsOf(`${text}\nTrout,Moss,300,NA,Brook`)).toMatch(
      /differs from row to row for Trout/,
    );
    expect(() => read(`${text}\nA,B,1,1,Lake`)).toThrow(/holds 2 webs/);
  });
});

describe('a workbook', () => {
  const revised = (book, path, from, to) => {
    const parts = unzipSync(book);
    parts[path] = new TextEncoder().encode(new TextDecoder().decode(parts[path]).replace(from, to));
    return zipSync(parts);
  };
  const harvestOf = (cell, header = 'harvest (%)') =>
    workbook({
      S: [
        ['name', header],
        ['A', cell],
      ],
    });

  it('reads a hidden sheet only where no other will do, and says so', () => {
    const hide = (book) =>
      revised(book, 'xl/workbook.xml', 'name="links"', 'name="links" state="hidden"');
    const links = [
      ['prey', 'predator'],
      ['B', 'A'],
    ];
    const both = hide(
      workbook({
        links,
        diet: [
          ['prey', 'predator'],
          ['A', 'B'],
        ],
      }),
    );
    expect(pairs(read(both))).toEqual(['A>B']);
    expect(warningsOf(both)).toMatch(/sheet links was not used: hidden/);
    expect(warningsOf(hide(workbook({ links })))).toMatch(/sheet links is hidden, but was read/);
  });

  it.each([
    [0.25, '0.0%_)'],
    [0.25, '0%;-0%'],
    [25, '0\\%'],
    [25, '0" %"'],
  ])('reads %s in the format %s as a quarter', (v, z) => {
    expect(read(harvestOf({ t: 'n', v, z })).species[0].harvest).toBe(0.25);
  });

  it('warns of a unit that only the format of a cell shows', () => {
    expect(warningsOf(harvestOf({ t: 'n', v: 20, z: '0" g"' }, 'body mass'))).toMatch(
      /shows a unit \(g\)/,
    );
  });

  it('may end in the records of ZIP64', () => {
    const book = harvestOf(25);
    const end = book.length - 22;
    const plain = new DataView(book.buffer, book.byteOffset + end);
    const records = new DataView(new ArrayBuffer(56 + 20));
    const parts = plain.getUint16(10, true);
    const fields = {
      0: 0x06064b50,
      4: 44,
      24: parts,
      32: parts,
      40: plain.getUint32(12, true),
      48: plain.getUint32(16, true),
      56: 0x07064b50,
      64: end,
      72: 1,
    };
    for (const [at, value] of Object.entries(fields)) records.setUint32(Number(at), value, true);
    plain.setUint32(16, 0xffffffff, true);
    const large = Buffer.concat([
      book.subarray(0, end),
      new Uint8Array(records.buffer),
      book.subarray(end),
    ]);
    expect(read(large).species[0].harvest).toBe(0.25);
  });

  it('does not take the placeholder of a formula for its result', () => {
    const book = harvestOf({ t: 'n', v: 0, f: '1/4' }, 'harvest');
    expect(read(book).species[0].harvest).toBe(0);
    const waiting = revised(
      book,
      'xl/workbook.xml',
      '</workbook>',
      '<calcPr fullCalcOnLoad="1"/></workbook>',
    );
    expect(() => read(waiting)).toThrow(/formula that was never calculated/);
  });
});

it.each([
  ['%PDF-1.7\n', /is a PDF document/],
  ['graph [\n node [ id 1 ]\n]', /is a GML network/],
  ['digraph G {\n a -> b\n}', /is a Graphviz/],
  ['<?xml version="1.0"?>\n<gexf>', /is a GEXF network/],
  [Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0), /is compressed/],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /is an old .xls file/],
])('names the format of %j, which it does not read', (content, message) => {
  expect(() => read(content)).toThrow(message);
});
