import { readFileSync } from 'node:fs';
import { ecopathBudgets, linkVulnerabilities, toWebFile } from '@foodweb/core';
import MDBReader from 'mdb-reader';
import { describe, expect, it } from 'vitest';
import { SHARED, hasShared } from '../../../test/reference-data.ts';
import { analyseNetwork } from '../../analysis/src/index.ts';
import { readAccess } from '../src/access/database.ts';
import { Pages } from '../src/access/pages.ts';
import { decodeText } from '../src/access/values.ts';
import { readWeb } from '../src/index.ts';
import { BAY } from './ewe-bay.ts';
import { access, eiixml } from './ewe-files.js';
import { files, read, sharedFolder, warningsOf } from './files.ts';

/** The model with one cell changed. */
const changed = (table, row, column, value) => ({
  ...BAY,
  [table]: BAY[table].with(row, BAY[table][row].with(BAY[table][0].indexOf(column), value)),
});

describe.each([
  ['.eiixml', eiixml],
  ['.eweaccdb', access],
])('a model in %s', (extension, write) => {
  const stored = (tables = BAY) => ({ [`bay${extension}`]: write(tables) });

  it('is read in its sequence, with its catches, fates and first year', () => {
    const { species, links, ...titles } = read(stored());
    expect(titles).toMatchObject({
      name: 'The "Bay", 1990',
      firstYear: 1990,
      biomassUnit: 't/km²',
    });
    expect(species.map(({ name, biomass }) => [name, biomass])).toEqual([
      ['Cod & æ', 2],
      ['Grazer', 4],
      ['Algae', 20],
      ['Mud', 9],
    ]);
    expect(links.map(({ flow }) => flow)).toEqual([8, 48, 16]);
    expect(species[0]).toMatchObject({
      harvest: 0.3,
      accumulation: 0.05,
      importedFood: 2,
      discardFate: '1=0.5',
    });
    // Cod gives 1.3 + 2, the grazer 8 + 25.6, the algae half of 152, discards 0.05, and 3 comes from outside.
    expect(species[3].import).toBeCloseTo(115.95, 12);
  });

  it("has the first scenario's vulnerabilities, or those of the chosen one", () => {
    const vulnerabilities = (options) =>
      read(stored(), options).links.map((link) => link.vulnerability);
    expect(vulnerabilities({})).toEqual([1.5, 3, undefined]);
    expect(warningsOf(stored())).toMatch(/"Base" and "Fitted". The first was read/);
    expect(vulnerabilities({ scenario: 'fitted' })).toEqual([40, undefined, undefined]);
    expect(vulnerabilities({ scenario: '2' })).toEqual([40, undefined, undefined]);
    expect(() => read(stored(), { scenario: 'Fited' })).toThrow(/Did you mean "Fitted"/);
  });

  it('says what Ecosim here lacks', () => {
    expect(read(stored()).assumptions.join()).not.toMatch(/foraging|switching/);
    expect(read(stored(), { scenario: 'Fitted' }).assumptions.join()).toMatch(
      /foraging-time adjustment for Cod.*switching for Grazer/,
    );
  });

  it('fills in a blank stanza', () => {
    const young = [
      1,
      'Young',
      0,
      0,
      1,
      -9999,
      -9999,
      -9999,
      -9999,
      -9999,
      0.2,
      1,
      0,
      0,
      0,
      undefined,
    ];
    const { species, assumptions } = read(
      stored({
        ...BAY,
        EcopathGroup: [...BAY.EcopathGroup, young],
        Stanza: [
          ['StanzaID', 'StanzaName'],
          [1, 'Cod'],
        ],
        StanzaLifeStage: [
          ['StanzaID', 'GroupID', 'Sequence', 'AgeStart', 'Mortality'],
          [1, 3, 2, 24, 0.42],
          [1, 1, 1, 0, 2.026],
        ],
      }),
    );
    expect(species[0].production).toBe(2.026);
    expect(species[0].biomass / 2).toBeCloseTo(0.1304 / 1.39, 4);
    expect(assumptions.join()).toContain('age structure (stanzas) for Cod');
  });

  it('accounts for every table that holds something', () => {
    const entries = [];
    read(stored(), { account: (entry) => entries.push(entry) });
    const tables = entries.filter(({ part }) => part?.kind === 'table');
    expect(new Set(tables.map(({ part }) => part.label))).toEqual(new Set(Object.keys(BAY)));
    expect(tables.filter(({ outcome }) => outcome === 'left out')).toHaveLength(1);
  });

  it.each([
    [changed('EcopathCatch', 1, 'Landing', -1), /catch of Cod & æ, it must be 0 or more/],
    [changed('EcopathGroup', 1, 'ProdBiom', -9999), /\(Algae\): it lacks P\/B and EE/],
    [changed('EcopathDietComp', 1, 'PreyID', 99), /no group has the GroupID "99"/],
    [changed('EcopathModel', 1, 'UnitTime', 2), /unit of time is not the year/],
    [{ Customers: [['Name'], ['A']] }, /no model of EwE 6/],
    [{ EcopathGroup: [['GroupID'], ...Array.from({ length: 1001 }, () => [1])] }, /limit/],
  ])('is refused with the cause %#', (tables, message) => {
    expect(() => read(stored(tables))).toThrow(message);
  });

  it('opens with a vulnerability of 1, which Ecosim then refuses', () => {
    const web = readWeb(
      files(stored(changed('EcosimScenarioForcingMatrix', 1, 'vulnerability', 1))),
    );
    expect(() => linkVulnerabilities(web, 2)).toThrow(/Grazer → Cod & æ: vulnerability must be/);
  });
});

it('expands no XML entity', () => {
  const text = eiixml(BAY).replace('<EwEModel', '<!DOCTYPE a [<!ENTITY x "y">]><EwEModel');
  expect(() => read({ 'bay.eiixml': text })).toThrow(/does not expand/);
  expect(() => read({ 'bay.eiixml': eiixml(BAY).replace('Algae', '&x;') })).toThrow(
    /not valid XML/,
  );
});

describe("Access's pages", () => {
  it('skip a deleted row, and follow one that has moved', () => {
    const bytes = new Uint8Array(4096);
    const page = new DataView(bytes.buffer);
    bytes[0] = 1;
    for (const [k, word] of [3, 4095, 0x4000 + 4091, 0x8000 + 4090].entries())
      page.setUint16(12 + 2 * k, word, true);
    bytes.set([22, 2, 0, 0, 0, 11], 4090);
    expect([...new Pages(bytes).rows(page)].map((row) => row.getUint8(0))).toEqual([11, 22]);
  });

  it('hold text that switches between one byte and two', () => {
    const bytes = Uint8Array.of(0xff, 0xfe, 0x61, 0, 0xb1, 0x03, 0, 0xe6);
    expect(decodeText(new DataView(bytes.buffer))).toBe('aαæ');
  });

  it('are refused if the file is cut short', () => {
    expect(() => read({ 'bay.ewemdb': access(BAY).subarray(0, 20_000) })).toThrow(/damaged/);
  });
});

describe.skipIf(!hasShared)("EwE's samples", () => {
  it('are read cell for cell as mdb-reader reads them', () => {
    const [file] = sharedFolder('ecopath/generic-37');
    const oracle = new MDBReader(Buffer.from(file.bytes));
    const tables = readAccess(file);
    expect(tables.map(({ name }) => name).toSorted()).toEqual(oracle.getTableNames().toSorted());
    const plain = (value) => (typeof value === 'number' ? Math.fround(value) : (value ?? null));
    for (const table of tables) {
      const other = oracle.getTable(table.name);
      const columns = other
        .getColumns()
        .filter(({ type }) => !/date|ole|binary/.test(type))
        .map(({ name }) => name);
      const ours = [...table.rows(columns.map((name) => table.columns.indexOf(name)))].map((row) =>
        JSON.stringify(row.map(plain)),
      );
      const theirs = other
        .getData()
        .map((row) => JSON.stringify(columns.map((name) => plain(row[name]))));
      expect(ours.toSorted()).toEqual(theirs.toSorted());
    }
  });

  it("give Generic 37 as its Rpath twin does, to the twin's five decimals", () => {
    const [web, twin] = ['generic-37', 'generic-37-rpath'].map((name) =>
      toWebFile(readWeb(sharedFolder(`ecopath/${name}`))),
    );
    const rows = ({ species, links }) => [...species, ...links];
    expect(rows(web)).toHaveLength(rows(twin).length);
    // The twin rounds a share of 2/9 to 0.22222.
    const precision = 0.5e-5 / 0.22222;
    rows(twin).forEach((row, k) => {
      for (const [trait, value] of Object.entries(row).filter(([, one]) => typeof one === 'number'))
        expect(Math.abs(rows(web)[k][trait] - value)).toBeLessThanOrEqual(precision * value);
    });
  });

  it("give EwE's own estimates for the Western Bering Sea", () => {
    const web = readWeb(sharedFolder('ecopath/western-bering-sea'));
    const budgets = ecopathBudgets(web);
    const { trophicLevel } = analyseNetwork(web);
    const lines = readFileSync(`${SHARED}expected/ecopath-western-bering-sea.csv`, 'utf8')
      .trim()
      .split('\n')
      .slice(1);
    expect([web.species.length, web.firstYear]).toEqual([lines.length, 1981]);
    lines.forEach((line, g) => {
      const [, name, level, , , biomass, production, , efficiency] = line.split(',');
      const { traits } = web.species[g];
      expect(web.species[g].name).toBe(name.replaceAll('"', ''));
      const found = [
        trophicLevel[g],
        traits.biomass,
        traits.production,
        1 - budgets[g].otherMortality / traits.production,
      ];
      for (const [k, text] of [level, biomass, production, efficiency].entries())
        expect(Math.abs(found[k] - (text === '' ? found[k] : Number(text)))).toBeLessThanOrEqual(
          1e-3 * Number(text) + 1e-15,
        );
    });
  });
});
