import { exampleWeb, isInputError } from '@foodweb/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readCatches, readForcing, readMapping, readObserved, readWeb } from '../src/index.ts';
import { file, files, workbook } from './files.ts';

const WORDS = [
  '',
  '',
  'name',
  'node',
  'prey',
  'predator',
  'prey \\ predator',
  'species',
  'group',
  'year',
  'title',
  'M',
  'N',
  'biomass',
  'link.flow',
  'web.format',
  'Hake',
  'Hake harvest',
  'A',
  'B',
  'A|B',
  'Import',
  'Sum',
  'Pool code',
  'Type',
  'Value',
  'Stdev',
  'Scale',
  'Hake catch (t)',
  'B (t/km2)',
  'from',
  'to',
  'id',
  'units',
  '2001',
  '2002/03',
  '2001-07-15',
  '-',
  '-999',
  '0',
  '1',
  '2',
  '3',
  '0.5',
  '1,234',
  '-1',
  '1e308',
  '1e-320',
  'NA',
  '"',
  '__proto__',
];
const cell = fc.oneof(
  { arbitrary: fc.constantFrom(...WORDS), weight: 9 },
  { arbitrary: fc.string(), weight: 1 },
);
const table = fc
  .tuple(
    fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 6 }),
    fc.constantFrom(',', ';', '\t'),
  )
  .map(([rows, mark]) => rows.map((row) => row.join(mark)).join('\n'));

/** Any input gives a value or an error meant for the user. */
function check(inputs, action, numRuns = 2000) {
  const faultOf = (input) => {
    try {
      action(input);
      return undefined;
    } catch (error) {
      return isInputError(error) ? undefined : error;
    }
  };
  fc.assert(
    fc.property(inputs, (input) => {
      expect(faultOf(input)).toBeUndefined();
    }),
    { seed: 7, numRuns },
  );
}

it('reads or refuses any tables as a web', () => {
  const sides = fc.constantFrom(undefined, 'rows');
  check(
    fc.tuple(fc.array(table, { maxLength: 3 }), sides),
    ([texts, predators]) =>
      readWeb(
        texts.map((text, k) => file(`${k}.csv`, text)),
        { predators },
      ),
    5000,
  );
});

it('reads or refuses any bytes', () => check(fc.uint8Array(), (bytes) => readWeb(files(bytes))));

it.each([readForcing, readObserved, readCatches, readMapping])(
  'reads or refuses any series or mapping %#',
  (read) => {
    const web = exampleWeb('benguela');
    check(table, (text) => read(file('f.csv', text), web));
  },
);

it.each([
  [['name,biomass,prey,link.flow,web.format\nA,1,,,1\nB,2,A|B,1|2,']],
  [['node,M,N\nA,1,2\nB,1,2', 'prey \\ predator,A,B\nA,0,1\nB,0,0', 'title,M.units\nx,kg']],
  [
    [
      'Group,Type,Biomass,PB,QB,EE,ProdCons,BioAcc,Unassim,DetInput,X,L,D\nA,1,9,9,,,,0,0,,1,0,0\nB,0,,1,5,0.5,,0,0.2,,1,1,0\nC,2,,,,,,0,0,0,0,0,0\nF,3,,,,,,,,,1,,',
      'Group,A,B\nA,,0.5\nB,,\nC,,0.5\nImport,0,0',
    ],
  ],
  [
    [
      ',Group name,Biomass,P/B,Q/B,EE\n1,A,9,9,,\n2,B,1,1,5,\n3,C,1,,,',
      ',Prey \\ predator,2\n1,A,0.5\n3,C,0.5\n,Import,0',
      ',Group name,F,Total\n2,B,0.1,0.1',
      ',Source / fate,C,Export\n1,A,1,0',
    ],
  ],
])('reads or refuses valid files with some cells changed %#', (texts) => {
  const named = (contents) => contents.map((text, k) => file(`${k}.csv`, text));
  expect(readWeb(named(texts)).links.length).toBeGreaterThan(0);
  check(fc.array(fc.tuple(fc.nat(), cell), { minLength: 1, maxLength: 3 }), (changes) => {
    const pieces = texts.join('\f').split(/([,\n\f])/);
    for (const [at, text] of changes) pieces[at % pieces.length] = text;
    readWeb(named(pieces.join('').split('\f')));
  });
});

it.each([
  'Name,a,b,c\nWeight,1,1,1\nPool code,1,2,2\nType,1,6,4\n2001,1,2,0.1\n2002,1,2,0.1',
  'Group,Year,Type,Value,Stdev,Scale\nHake,2001,index,1,1,1\nHake,2002,catch,1,1,1',
  'Species,Variable,Unit,2001,2002\nHake,biomass,t,1,2\nHake,catch,t,1,2',
  'Date,Hake,Hake CV,Hake catch\n,t/km2,%,t/km2\n2001-07-15,1,5,1\n2002-07-15,1,5,1',
])('reads or refuses the series %j with some cells changed', (text) => {
  const web = { ...exampleWeb('benguela'), biomassUnit: 't/km2' };
  const changes = fc.array(fc.tuple(fc.nat(), cell), { minLength: 1, maxLength: 3 });
  const readers = fc.constantFrom(readObserved, readCatches, readForcing);
  expect(readObserved(file('f.csv', text), web).length).toBeGreaterThan(0);
  check(
    fc.tuple(readers, changes),
    ([read, changed]) => {
      const pieces = text.split(/([,\n])/);
      for (const [at, piece] of changed) pieces[at % pieces.length] = piece;
      read(file('f.csv', pieces.join('')), web);
    },
    1000,
  );
});

it('reads or refuses a damaged workbook', () => {
  const book = workbook({
    S: [
      ['name', 'prey'],
      ['A', 'A'],
    ],
  });
  const damage = fc.tuple(fc.nat(book.length - 1), fc.nat(255), fc.boolean());
  check(
    damage,
    ([at, byte, cut]) => readWeb(files(cut ? book.slice(0, at) : book.with(at, byte))),
    200,
  );
});
