import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';

const MODELS = ['ndnd', 'bioenergetic', 'neats'];
const ALLOWED = {
  core: [],
  ...Object.fromEntries([...MODELS, 'analysis', 'formats'].map((name) => [name, ['core']])),
  report: ['core', 'analysis'],
  explorer: ['core', ...MODELS, 'analysis', 'formats', 'report'],
  cli: ['core', ...MODELS, 'analysis', 'formats', 'report', 'explorer'],
};

it.each(readdirSync('packages'))(
  '%s imports only what the design allows and it declares',
  (name) => {
    const root = join('packages', name, 'src');
    const manifest = JSON.parse(readFileSync(join('packages', name, 'package.json'), 'utf8'));
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    const imports = readdirSync(root, { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .flatMap((file) =>
        [...readFileSync(join(root, file), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(
          ([, target]) => ({ file, target }),
        ),
      );
    const forbidden = imports.filter(({ file, target }) => {
      if (target.startsWith('.'))
        return relative(root, join(root, dirname(file), target)).startsWith('..');
      if (target.startsWith('node:')) return name !== 'cli';
      const [, dependency, own] = /^(@foodweb\/([^/]+)|@[^/]+\/[^/]+|[^/]+)/.exec(target);
      return !declared.includes(dependency) || (own !== undefined && !ALLOWED[name].includes(own));
    });
    expect(imports.length).toBeGreaterThan(0);
    expect(forbidden).toEqual([]);
  },
);
