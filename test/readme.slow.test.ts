import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from '../packages/cli/test/foodweb.ts';

it('the README quotes the verdict that npm start prints', () => {
  const [, quoted] = /^```text verdict\n([^]*?)^```/m.exec(readFileSync('README.md', 'utf8'));
  expect(workspace().run('compare benguela').stdout).toContain(quoted);
});
