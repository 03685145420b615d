import { createWeb, exampleWeb, toWebFile } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { readWeb, webGraphml, webJson } from '../src/index.ts';
import { BAY } from './ewe-bay.ts';
import { eiixml } from './ewe-files.js';
import { files, read, warningsOf } from './files.ts';
import { GRAPHML, PAJEK_PROJECT, SCOR } from './network-samples.ts';

const linksOf = (contents, options) =>
  read(contents, options).links.map(({ prey, predator }) => `${prey}>${predator}`);

describe('SCOR', () => {
  it('gives a steady web in which detritus does not eat', () => {
    const { name, species } = read({ 'brook.dat': SCOR });
    expect(name).toBe('Brook');
    expect(linksOf(SCOR)).toEqual(['Moss>Snail', 'Snail>Trout', 'Mud>Snail', 'Mud>Trout']);
    expect(species).toEqual([
      { name: 'Moss', biomass: 50, import: 30, losses: 0.4 },
      { name: 'Snail', biomass: 5, losses: 2.2, assimilation: 1 },
      { name: 'Trout', biomass: 1, export: 0.5, losses: 2.5, assimilation: 1 },
      { name: 'Mud', biomass: 20, import: 10, export: 4, losses: 0.05 },
    ]);
    expect(warningsOf(SCOR)).toContain('per year');
  });

  it('reads columns that touch', () => {
    const names = Array.from({ length: 101 }, (_, k) => `S${k + 1}\n`).join('');
    const { links } = read(`Big\n101101\n${names} -1\n -1\n -1\n -1\n100101.2500000E+01\n -1\n`);
    expect(links).toEqual([{ prey: 'S100', predator: 'S101', flow: 2.5 }]);
  });

  it.each([
    [SCOR.slice(0, -3), /ends before the end of its flows/],
    [SCOR.replace('1 2 10', '1 9 10'), /line 22: 9 is not one of the numbers 1 to 4/],
    [SCOR.replace('2 3 2', '1 2 2'), /given twice/],
    [SCOR.replace('  4  3', '2000 3'), /limit/],
  ])('is refused with the cause %#', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe('Pajek', () => {
  const VERTICES = '*Vertices 3\n1 "Moss"\n2 "Pond snail"\n';

  it('takes input, output and respiration for no species', () => {
    expect(read(PAJEK_PROJECT)).toEqual(read(SCOR));
  });

  it.each(['*Arcs\n1 2\n2 3\n*Edges', '*Arcslist\n1 2\n2 3', '*Matrix\n0 1 0\n0 0 1\n0 0 0'])(
    'reads %j',
    (arcs) => {
      expect(read(VERTICES + arcs).links).toEqual([
        { prey: 'Moss', predator: 'Pond snail' },
        { prey: 'Pond snail', predator: '3' },
      ]);
    },
  );

  it('heeds the names of its relations', () => {
    const text = '*Vertices 3\n1 A\n2 B\n3 C\n*Arcs :1 "eats"\n2 1\n*Arcs :2 "competition"\n2 3';
    expect(linksOf(text)).toEqual(['A>B']);
  });

  it('says which way it read the arcs, and what weights may be', () => {
    const text = `${VERTICES}*Arcs\n1 2 10\n2 3 0`;
    expect(warningsOf(text)).toMatch(/from prey to predator.*\n.*what its weights are/);
    expect(read(text, { predators: 'rows', columns: { weight: 'flow' } }).links).toEqual([
      { prey: 'Pond snail', predator: 'Moss', flow: 10 },
    ]);
  });

  it.each([
    [`${VERTICES}*Edges\n1 2`, /line 5: edges have no direction/],
    [`${VERTICES}3 Brown trout`, /quotation marks/],
    [`${VERTICES}*Matrix\n0 1`, /has 2 values/],
    [VERTICES + VERTICES, /second network/],
    ['*Vertices 1000000000', /limit/],
  ])('is refused with the cause %#', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe('GraphML', () => {
  it("reads another program's attributes as a table's columns", () => {
    expect(read(GRAPHML)).toEqual({
      format: 1,
      biomassUnit: 'g/m2',
      species: [
        { name: 'Moss & fern', biomass: 7 },
        { name: '<Snail>', bodyMass: 0.002 },
      ],
      links: [{ prey: 'Moss & fern', predator: '<Snail>', weight: 10 }],
    });
  });

  it('converts flows, and heeds the type of each edge', () => {
    const keys = `<key id="b" for="node" attr.name="B (t/km2)"/><key id="f" for="edge" attr.name="flow (kg/km2/yr)"/>`;
    const nodes =
      '<node id="Moss"><data key="b">1</data></node><node id="Snail"/><node id="Limpet"/>';
    const edge = (target, type) =>
      `<edge source="Snail" target="${target}"><data key="f">2500</data><data key="type">${type}</data></edge>`;
    const text = `<graphml>${keys}<graph>${nodes}${edge('Moss', 'eats')}${edge('Limpet', 'competition')}</graph></graphml>`;
    expect(read(text).links).toEqual([
      { prey: 'Moss', predator: 'Snail', flow: 2.5, type: 'eats' },
    ]);
  });

  it("takes names from yEd's drawing", () => {
    const node = (id, label) =>
      `<node id="${id}"><data key="d"><y:ShapeNode><y:NodeLabel>${label}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>`;
    const text = `<graphml><key id="d" for="node" yfiles.type="nodegraphics"/><graph edgedefault="directed">${node(0, 'Moss')}${node(1, 'Snail')}<edge source="0" target="1"/></graph></graphml>`;
    expect(linksOf(text)).toEqual(['Moss>Snail']);
  });

  it.each([
    exampleWeb('benguela'),
    readWeb(files(eiixml(BAY))),
    createWeb({
      species: [
        { name: ' NA\n', x: 1, B: '12', ok: false },
        { name: 'Input', x: 'far' },
      ],
      links: [],
    }),
  ])('reads back what foodweb wrote %#', (web) => {
    expect(read(webGraphml(web))).toEqual(toWebFile(web));
  });

  it.each([
    [GRAPHML.replace('"directed"', '"undirected"'), /line 9: the edge has no direction/],
    [GRAPHML.replace('source="n0"', 'source="n7"'), /no node has the id "n7"/],
    [GRAPHML.replace('>10<', '>ten<'), /weight is "ten"/],
    [GRAPHML.replace('</graphml>', ''), /not valid XML/],
    [
      GRAPHML.replace('<graphml', '<!DOCTYPE g [<!ENTITY x SYSTEM "other.txt">]><graphml'),
      /does not expand/,
    ],
  ])('is refused with the cause %#', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('gives way to a web file in the same folder', () => {
    const folder = { 'web.graphml': GRAPHML, 'web.json': webJson(exampleWeb('chile')) };
    expect(read(folder)).toEqual(toWebFile(exampleWeb('chile')));
    expect(warningsOf(folder)).toContain('web.graphml was not used');
  });
});
