import { EXAMPLE_NAMES, createWeb, exampleWeb, toWebFile } from '@foodweb/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cheddarFiles, readWeb, webCsv, webGraphml, webJson } from '../src/index.ts';
import { files, read } from './files.ts';

const AWKWARD = [
  '<script>',
  '=1+1',
  "'=1",
  '__proto__',
  'constructor',
  'Cod, "large"',
  'Lodde æøå',
  'a|b',
  ' a',
  'NA',
  '1',
  '1,234',
  'true',
  '"q"',
  'a, "b"',
  'a\r\nb',
  'Prey',
  'predator',
  'Name',
  'node',
  'title',
  'M',
  'Biomass',
  'link.x',
  'web.name',
  'a;b;c',
  'e\u0301',
  'year',
  'species',
];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string(),
  fc.string({ unit: 'binary', maxLength: 4 }),
);
const amount = fc.oneof(
  fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }),
  fc.constant(1.234),
);
const value = fc.oneof(text, amount, fc.integer(), fc.boolean());
const traits = (known) =>
  fc
    .tuple(fc.array(fc.tuple(text, value), { maxLength: 2 }), fc.option(amount))
    .map(([pairs, stated]) => ({ ...Object.fromEntries(pairs), [known]: stated }));
const webs = fc
  .record({
    name: fc.option(text, { nil: undefined }),
    source: fc.option(text, { nil: undefined }),
    assumptions: fc.array(text, { maxLength: 2 }),
    species: fc.uniqueArray(
      fc.tuple(
        text.filter((name) => name.trim() !== ''),
        traits('biomass'),
      ),
      { minLength: 1, maxLength: 5, selector: ([name]) => name },
    ),
    links: fc.uniqueArray(fc.tuple(fc.nat(4), fc.nat(4), traits('flow')), {
      selector: ([a, b]) => 5 * a + b,
    }),
  })
  .map(({ species, links, ...titles }) =>
    createWeb({
      ...titles,
      species: species.map(([name, rest]) => ({ ...rest, name })),
      links: links
        .filter(([a, b]) => Math.max(a, b) < species.length)
        .map(([a, b, rest]) => ({ ...rest, prey: species[a][0], predator: species[b][0] })),
    }),
  );

it.each([
  ['JSON', webJson],
  ['CSV', webCsv],
])('any web survives %s unchanged', (_, write) => {
  fc.assert(
    fc.property(webs, (web) => {
      expect(readWeb(files(write(web)))).toEqual(web);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it.each(EXAMPLE_NAMES)('%s survives CSV and cheddar', (name) => {
  const web = exampleWeb(name);
  expect(read(webCsv(web))).toEqual(toWebFile(web));
  expect(read(Object.fromEntries(cheddarFiles(web)))).toEqual(toWebFile(web));
});

const small = createWeb({
  species: [{ name: '=1+1', biomass: 6, bodyMass: 2 }, { name: '<b>&' }],
  links: [{ prey: '=1+1', predator: '<b>&', flow: 3 }],
});

it('writes no formula into a table, and gives cheddar its M and N', () => {
  expect(webCsv(small)).toBe(
    "name,biomass,bodyMass,prey,link.flow,web.format\n'=1+1,6,2,,,1\n<b>&,,,'=1+1,3,\n",
  );
  expect(cheddarFiles(small).get('nodes.csv')).toBe("node,M,N,biomass\n'=1+1,2,3,6\n<b>&,,,\n");
});

it('writes GraphML with typed traits, names as text, and edges from prey to predator', () => {
  const xml = webGraphml(small);
  expect(xml).toContain('<key id="edge0" for="edge" attr.name="flow" attr.type="double"/>');
  expect(xml).toContain('<node id="n1"><data key="node0">&#60;b&#62;&#38;</data></node>');
  expect(xml).toContain('<edge source="n0" target="n1"><data key="edge0">3</data></edge>');
});

it('gives cheddar no name that is a number, and no column in two of its tables', () => {
  const web = createWeb({
    name: 'Pond',
    source: 'Invented.',
    biomassUnit: 't/km²',
    firstYear: 1990,
    species: [
      { name: '1', biomass: 6, bodyMass: 2, source: 'net', vulnerability: 3 },
      { name: '2.50', consumer: true },
      { name: 'Node 1' },
    ],
    links: [{ prey: '1', predator: '2.50', vulnerability: 4, source: 'gut', title: 'x' }],
  });
  const written = cheddarFiles(web);
  const lines = [...written.values()].map((file) => file.trim().split('\n'));
  const headers = lines.flatMap(([header]) => header.split(','));
  expect(new Set(headers).size).toBe(headers.length);
  expect(lines[0].slice(1).map((line) => line.split(',')[0])).toEqual([
    'Node Node 1',
    'Node 2.50',
    'Node 1',
  ]);
  expect(read(Object.fromEntries(written))).toEqual(toWebFile(web));
});

it("keeps cheddar's N.units, also by way of JSON", () => {
  const community = {
    'nodes.csv': 'node,M,N\nA,2,3\nB,1,1\n',
    'trophic.links.csv': 'resource,consumer\nA,B\n',
    'properties.csv': 'title,M.units,N.units\nLake,g,m^-3\n',
  };
  const file = read(community);
  expect(file.biomassUnit).toBe('kg m^-3');
  expect(cheddarFiles(createWeb(file)).get('properties.csv')).toBe(
    'title,M.units,N.units\nLake,kg,m^-3\n',
  );
});
