import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { COMMAND, ROOT, workspace } from '../packages/cli/test/foodweb.ts';

const blocksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(\w+)(?: file=(\S+)| \w+)?\n([^]*?)^```/gm)].map(
    ([, language, file, text]) => ({ language, file, text }),
  );
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const isRun = ({ language, file, text }) =>
  file === undefined && (language === 'js' || (language === 'sh' && /^foodweb /m.test(text)));

// A block with file=NAME is saved. The others run in order, in a folder where foodweb is installed.
it.each(pages.filter((page) => blocksOf(page).some(isRun)))(
  'the commands and code of %s run',
  (page) => {
    const { folder, write } = workspace();
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(ROOT, join(folder, 'node_modules/foodweb'));
    for (const block of blocksOf(page)) {
      if (block.file !== undefined) write(block.file, block.text);
      if (!isRun(block)) continue;
      const [program, ...words] =
        block.language === 'js'
          ? [process.execPath, '--input-type=module', '--eval', block.text]
          : ['sh', '-ec', `foodweb() { "$NODE" "$COMMAND" "$@"; }\n${block.text}`];
      const { status, stderr } = spawnSync(program, words, {
        cwd: folder,
        encoding: 'utf8',
        env: { ...process.env, NODE: process.execPath, COMMAND },
      });
      expect({ text: block.text, status, stderr }).toMatchObject({ status: 0 });
    }
  },
);

const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

it.each(pages)('the links of %s lead somewhere', (page) => {
  const links = readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g);
  const broken = [...links].filter(([, path, anchor]) => {
    const target = path === '' ? page : join(dirname(page), path);
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
