import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { COMMANDS } from '../packages/cli/src/commands/catalogue.ts';
import { VERSION } from '../packages/cli/src/version.ts';
import { workspace } from '../packages/cli/test/foodweb.ts';

const read = (file) =>
  readFileSync(file, 'utf8').replaceAll(/ *\/\*\*[^]*?\*\/\n|^ +private .*\n/gm, '');

/** Each name that a declaration file exports, or else imports, with the file that it comes from. */
const borrowedBy = (file, keyword) =>
  [
    ...read(file).matchAll(new RegExp(`^${keyword} (?:type )?\\{([^}]+)\\} from '(.+)';`, 'gm')),
  ].flatMap(([, names, from]) =>
    names
      .match(/\b(?!type\b)\w+/g)
      .map((name) => [name, join(dirname(file), from.replace(/\.[jt]s$/, '.d.ts'))]),
  );

function declarationOf(name, file) {
  if (!existsSync(file)) return undefined;
  const text = read(file)
    .split(/^(?=export |declare |interface |type |import )/m)
    .find((one) => one.match(`^(?:export )?(?:declare )?\\w+ ${name}\\b`));
  if (text !== undefined) return { text: text.replace(/^(export )?(declare )?/, ''), file };
  const from = [...borrowedBy(file, 'import'), ...borrowedBy(file, 'export')].find(
    ([other]) => other === name,
  );
  return from && declarationOf(...from);
}

const exportedBy = (index) => [
  ...borrowedBy(index, 'export').map(([name]) => name),
  ...(read(index).match(/(?<=^export declare const )\w+/gm) ?? []),
];

/** The exported declarations, and then every type that they reach, since its shape is a promise too. */
function publicDeclarations() {
  const found = new Map();
  const parts = Object.entries(manifest.exports).map(([path, { types }]) => {
    const texts = exportedBy(types).map((name) => {
      const { text, file } = declarationOf(name, types) ?? { text: `${name}\n`, file: types };
      found.set(text, file);
      return text;
    });
    return `// foodweb${path.slice(1)}\n${texts.join('')}`;
  });
  const exported = found.size;
  for (const [text, file] of found) {
    for (const name of new Set(text.match(/\b[A-Z]\w+/g))) {
      const reached = declarationOf(name, file);
      if (reached !== undefined && !found.has(reached.text)) found.set(reached.text, reached.file);
    }
  }
  return [
    ...parts,
    `// Reached through those\n${[...found.keys()]
      .slice(exported)
      .toSorted((a, b) => (a < b ? -1 : 1))
      .join('')}`,
  ];
}

function fieldsOf(json) {
  return Object.entries(json)
    .map(([name, value]) => {
      const inner = [value].flat()[0];
      return `    ${name}${inner?.constructor === Object ? `: ${Object.keys(inner).join(', ')}` : ''}\n`;
    })
    .join('');
}

function commandLine() {
  const { models, patterns } = workspace().json('models');
  const lines = [
    ...COMMANDS.map(
      ({ usage, flags }) => `foodweb ${usage}\n${flags.map(([flag]) => `    ${flag}\n`).join('')}`,
    ),
    ...models.map(
      ({ id, options }) =>
        `model ${id}\n${options.map(({ name, type, choices }) => `    ${name}=${choices?.join('|') ?? `<${type}>`}\n`).join('')}`,
    ),
    ...patterns.map(({ id }) => `pattern ${id}\n`),
    // The JSON of the other commands is their result's type, with the same provenance.
    ...['run benguela --model ndnd --years 1', 'check benguela --model ndnd'].map(
      (words) => `JSON of ${words.split(' ')[0]}\n${fieldsOf(workspace().json(words))}`,
    ),
  ];
  return `// The command line\n${lines.join('')}`;
}

// Programs written against a release must keep working. Add to the snapshot, and take nothing from it.
it('the public API is the one that is recorded', async () => {
  await expect([...publicDeclarations(), commandLine()].join('\n')).toMatchFileSnapshot(
    'api.snapshot.txt',
  );
});

it.each(Object.values(manifest.exports).map((entry) => entry.default))(
  'the manual names every value that %s exports',
  async (file) => {
    const manual = readFileSync('docs/library.md', 'utf8');
    const names = Object.keys(await import(join(process.cwd(), file)));
    expect(names.filter((name) => !manual.match(`\`${name}\\b`))).toEqual([]);
  },
);

it('the command, every package and the citation give one version', () => {
  const versions = [
    VERSION,
    /^version: (.+)/m.exec(readFileSync('CITATION.cff', 'utf8'))[1],
    ...readdirSync('packages').map(
      (name) => JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8')).version,
    ),
  ];
  expect(new Set(versions)).toEqual(new Set([manifest.version]));
});
