import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { COMMAND, ROOT, workspace } from '../packages/cli/test/foodweb.ts';

const blocksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```/gm)].map(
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
