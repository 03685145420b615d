import { isInputError } from '@foodweb/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasShared } from '../../../test/reference-data.ts';
import { readWeb } from '../src/index.ts';
import { BAY } from './ewe-bay.ts';
import { access, eiixml } from './ewe-files.js';
import { files, sharedFolder } from './files.ts';
import { GRAPHML, PAJEK_PROJECT, SCOR } from './network-samples.ts';

const WORDS =
  `0 1 2 3 0.5 -1 -9999 1e308 1e-320 1e9 NaN NA " < > & &x; , __proto__ * *arcs *matrix *vertices *vector
  </data> <data> <node> </graph> <graph> </Row> <Row> name prey Input`.split(/\s+/);
const word = fc.oneof(
  { arbitrary: fc.constantFrom('', '\n', ...WORDS), weight: 9 },
  { arbitrary: fc.string(), weight: 1 },
);
const changesOf = (value) =>
  fc.array(fc.tuple(fc.noBias(fc.nat()), value), { minLength: 1, maxLength: 3 });

/** The faults of our own that reading these inputs meets. */
function faultsIn(inputs, contentsOf, numRuns) {
  return fc.sample(inputs, { seed: 7, numRuns }).flatMap((input) => {
    try {
      readWeb(files(contentsOf(input)));
      return [];
    } catch (error) {
      return isInputError(error) ? [] : [`${JSON.stringify(input)}: ${error.stack}`];
    }
  });
}

const STANZAS = [
  'Group,Type,Biomass,PB,QB,EE,DetInput\nA,1,99,9,,,\nB,0.5,1,1,5,,\nC,0,,,,,',
  'Group,B,C\nA,1,1\nImport,0,0',
  'StGroupNum,Group,First,Z,Leading\n1,C,0,2,FALSE\n1,B,12,1,TRUE',
  'StGroupNum,VBGF_Ksp,VBGF_d,BAB\n1,0.2,0.6,0',
].join('\f');
const DISCARDS = [
  ',Group name,Biomass,P/B,Q/B,EE\n1,A,9,9,,\n2,B,1,1,5,\n3,C,1,,,',
  ',Prey \\ predator,2\n1,A,0.5\n3,C,0.5',
  ',Group name,F,Total\n2,B,0.1,0.1',
  ',Group name,F\n2,B,0.1',
  ',Fleet,C,Export\n1,F,1,0',
].join('\f');

it.each([
  [['bay.eiixml'], eiixml(BAY)],
  [['web.graphml'], GRAPHML],
  [['web.paj'], PAJEK_PROJECT],
  [['web.net'], '*Vertices 3 1\n1 "A"\n*Matrix\n1 2\n*Arcslist\n2 3'],
  [['web.scor'], SCOR],
  [['model', 'diet', 'stanzas', 'species'], STANZAS],
  [['input', 'diet', 'discards', 'discard mortality', 'discard fate'], DISCARDS],
])('reads or refuses %j with some words changed', (names, text) => {
  const contentsOf = (changes) => {
    const pieces = text.split(/([,\n\f "<>])/);
    for (const [at, piece] of changes) pieces[at % pieces.length] = piece;
    const texts = pieces.join('').split('\f');
    return Object.fromEntries(names.map((name, k) => [name, texts[k] ?? '']));
  };
  expect(readWeb(files(contentsOf([]))).links.length).toBeGreaterThan(0);
  expect(faultsIn(changesOf(word), contentsOf, 800)).toEqual([]);
});

it('reads or refuses a database with some cells changed', () => {
  const value = fc.constantFrom(undefined, 0, 1, 2, 3, 5, 7, 9, 0.5, -1, -9999, 1e38, NaN);
  const contentsOf = (changes) => {
    const tables = structuredClone(BAY);
    const cells = Object.values(tables).flatMap((rows) =>
      rows
        .slice(1)
        .flatMap((row) => row.flatMap((cell, k) => (typeof cell === 'string' ? [] : [[row, k]]))),
    );
    for (const [at, cell] of changes) {
      const [row, k] = cells[at % cells.length];
      row[k] = cell;
    }
    return access(tables);
  };
  expect(faultsIn(changesOf(value), contentsOf, 500)).toEqual([]);
});

/** Most of a page is empty, so the damage goes to the bytes that are in use. */
function faultsOfDamage(bytes, numRuns) {
  const used = [...bytes.keys()].filter((at) => bytes[at] !== 0 || at % 4096 < 64);
  const damaged = (changes) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of changes) copy[used[at % used.length]] = byte;
    return copy;
  };
  return faultsIn(changesOf(fc.nat(255)), damaged, numRuns);
}

it('reads or refuses a damaged database', () => {
  expect(faultsOfDamage(access(BAY), 800)).toEqual([]);
});

it.skipIf(!hasShared)('reads or refuses a damaged copy of Generic 37', () => {
  expect(faultsOfDamage(sharedFolder('ecopath/generic-37')[0].bytes, 60)).toEqual([]);
});
