// How long files at the stated limits take to load, how that grows, and how soon larger ones are refused.
import { utils, write } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { readWeb, webCsv, webGraphml, webJson } from 'foodweb/formats';
import { access, eiixml } from '../packages/formats/test/ewe-files.js';

const [SPECIES, PREY_EACH, BYTES] = [1000, 10, 50e6];
const REPEATS = 3;

const file = (name, content) => ({
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
});
const csv = (name, rows) => file(name, rows.map((row) => row.join(',')).join('\n'));
const range = (count) => Array.from({ length: count }, (_, k) => k);
const nameOf = (s) => `Species ${s}`;
const preyOf = (s, count) => range(PREY_EACH).map((k) => (s + 1 + 7 * k) % count);

const speciesRows = (count) => [
  ['name', 'biomass', 'losses', 'assimilation'],
  ...range(count).map((s) => [nameOf(s), 1.5 + s, 0.25, 0.8]),
];
const linkRows = (count) => [
  ['prey', 'predator', 'flow'],
  ...range(count).flatMap((s) => preyOf(s, count).map((p) => [nameOf(p), nameOf(s), 0.5 + p])),
];
const tables = (count) => [csv('species', speciesRows(count)), csv('links', linkRows(count))];

function dietRows(corner, absent) {
  const diets = range(SPECIES).map((s) => new Set(preyOf(s, SPECIES)));
  return [
    [corner, ...range(SPECIES).map(nameOf)],
    ...range(SPECIES).map((p) => [nameOf(p), ...diets.map((diet) => (diet.has(p) ? 0.1 : absent))]),
  ];
}

function workbook(sheets) {
  const book = utils.book_new();
  for (const rows of sheets)
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows, { dense: true }));
  return [file('web.xlsx', new Uint8Array(write(book, { type: 'array', compression: true })))];
}

/** Every biomass is left to be solved, which is the most work that a model can ask for. */
function ecopath() {
  const header = 'Group,Type,Biomass,PB,QB,EE,ProdCons,BioAcc,Unassim,DetInput,Landed,Discarded';
  const rows = range(SPECIES).map((s) => [nameOf(s), 0, 'NA', 3, 4, 0.9, 'NA', 0, 0.2, 'NA', 1, 0]);
  const halved = dietRows('Group', 'NA').map((row) =>
    row.map((cell) => (cell === 0.1 ? 0.05 : cell)),
  );
  return [
    csv('model', [[header], ...rows, ['Fleet', 3]]),
    csv('diet', [...halved, ['Import', ...range(SPECIES).map(() => 0.5)]]),
  ];
}

/** The same model as EwE stores it, with a vulnerability for each link. `pairsOf` gives the rows of its diet. */
function eweTables(pairsOf = (s) => preyOf(s, SPECIES)) {
  const groups = range(SPECIES);
  const pairs = groups.flatMap((s) => pairsOf(s).map((p) => [s, p]));
  const diets = groups.map((s) => new Set(preyOf(s, SPECIES)));
  const header = 'GroupID,GroupName,Sequence,Type,Biomass,ProdBiom,ConsBiom,EcoEfficiency,ImpVar';
  return {
    EcopathGroup: [
      header.split(','),
      ...groups.map((s) => [s, nameOf(s), s, 0, 1, 3, 4, -9999, 0.5]),
    ],
    EcopathDietComp: [
      ['PredID', 'PreyID', 'Diet', 'DetritusFate'],
      ...pairs.map(([s, p]) => [s, p, diets[s].has(p) ? 0.05 : 0, 0]),
    ],
    EcosimScenario: [
      ['ScenarioID', 'ScenarioName'],
      [1, 'Base'],
    ],
    EcosimScenarioGroup: [
      ['ScenarioID', 'GroupID', 'EcopathGroupID'],
      ...groups.map((s) => [1, s, s]),
    ],
    EcosimScenarioForcingMatrix: [
      ['ScenarioID', 'PredID', 'PreyID', 'vulnerability'],
      ...groups.flatMap((s) => preyOf(s, SPECIES).map((p) => [1, s, p, 2.5])),
    ],
  };
}

const lines = (name, parts) => [file(name, `${parts.flat().join('\n')}\n`)];
const arcs = () =>
  range(SPECIES).flatMap((s) => preyOf(s, SPECIES).map((p) => `${p + 1} ${s + 1} 0.5`));
const pajek = () =>
  lines('web.net', [
    `*Vertices ${SPECIES}`,
    range(SPECIES).map((s) => `${s + 1} "${nameOf(s)}"`),
    '*Arcs',
    arcs(),
  ]);

function scor() {
  const block = [...range(SPECIES).map((s) => `${s + 1} 1.5`), '-1'];
  return lines('web.scor', [
    'Web',
    `${SPECIES} ${SPECIES}`,
    range(SPECIES).map(nameOf),
    block,
    block,
    block,
    block,
    arcs(),
    '-1',
  ]);
}

/** The largest web, with notes that bring it near the limit on bytes. */
function padded() {
  const note = 'Sampled in spring. '.repeat((0.98 * BYTES) / SPECIES / 19);
  const rows = speciesRows(SPECIES).map((row, k) => [...row, k === 0 ? 'note' : note]);
  return [csv('species', rows), csv('links', linkRows(SPECIES))];
}

function seconds(action) {
  return Math.min(
    ...range(REPEATS).map(() => {
      const start = performance.now();
      action();
      return (performance.now() - start) / 1000;
    }),
  );
}

function loading(files, species = SPECIES) {
  return seconds(() => {
    const { links } = readWeb(files);
    if (links.length !== species * PREY_EACH) throw new Error(`Read ${links.length} links.`);
  });
}

function refusing(files) {
  return seconds(() => {
    try {
      readWeb(files);
    } catch (error) {
      if (error.name === 'InputError' && error.message.includes('limit')) return;
      throw error;
    }
    throw new Error(`${files[0].name} was not refused.`);
  });
}

export async function measure() {
  const web = readWeb(tables(SPECIES));
  const atLimits = {
    JSON: () => [file('web.json', webJson(web))],
    'one CSV': () => [file('web.csv', webCsv(web))],
    'species and links tables': () => tables(SPECIES),
    'tables of 49 MB': padded,
    'a CSV matrix': () => [csv('matrix', dietRows('prey \\ predator', 0))],
    'xlsx with a list of links': () => workbook([speciesRows(SPECIES), linkRows(SPECIES)]),
    'xlsx with a matrix': () => workbook([dietRows('prey \\ predator', null)]),
    'xlsx with a matrix full of zeros': () => workbook([dietRows('prey \\ predator', 0)]),
    'Rpath files': ecopath,
    'an EwE database': () => [file('web.eweaccdb', access(eweTables()))],
    'an EwE database with a million rows of diet': () => [
      file('web.eweaccdb', access(eweTables(() => range(SPECIES)))),
    ],
    '.eiixml': () => [file('web.eiixml', eiixml(eweTables()))],
    '.eiixml with a million rows of diet': () => [
      file('web.eiixml', eiixml(eweTables(() => range(SPECIES)))),
    ],
    GraphML: () => [file('web.graphml', webGraphml(web))],
    Pajek: pajek,
    SCOR: scor,
  };
  const beyond = {
    '51 MB': () => [file('big.csv', new Uint8Array(BYTES + 1e6))],
    '10 million links': () => [file('links.csv', `prey,predator\n${'a,b\n'.repeat(1e7)}`)],
    'a million edges of GraphML': () => [
      file(
        'web.graphml',
        `<graphml><graph>${'<edge source="a" target="b"/>'.repeat(1e6)}</graph></graphml>`,
      ),
    ],
    '10 million arcs of Pajek': () => [
      file('web.net', `*Vertices 2\n*Arcs\n${'1 2\n'.repeat(1e7)}`),
    ],
    'an xlsx that unpacks to 100 MB': () => [
      file('bomb.xlsx', zipSync({ 'sheet.xml': new Uint8Array(2 * BYTES) }, { level: 1 })),
    ],
  };
  const rows = (cases, title, time, atMost) =>
    Object.entries(cases).map(([name, make]) => ({
      name: `${title} ${name}`,
      value: time(make()),
      unit: 's',
      atMost,
    }));
  return [
    ...rows(atLimits, 'Load 1,000 species and 10,000 links from', loading, 2),
    {
      name: 'Time per link at 10,000 links, against 2,500',
      value: loading(tables(SPECIES)) / loading(tables(SPECIES / 4), SPECIES / 4) / 4,
      unit: '×',
      atMost: 2,
    },
    ...rows(beyond, 'Refuse', refusing, 0.5),
  ];
}
