import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

const MODELS = ['ndnd', 'bioenergetic', 'ecosim', 'neats'];
const ALLOWED = {
  core: [],
  ...Object.fromEntries([...MODELS, 'can', 'analysis', 'formats'].map((name) => [name, ['core']])),
  report: ['core', 'can', 'analysis'],
  models: ['core', ...MODELS],
  explorer: ['core', 'models', 'can', 'analysis', 'formats', 'report'],
  cli: ['core', 'models', 'can', 'analysis', 'formats', 'report', 'explorer'],
};

const importsUnder = (root) =>
  readdirSync(root, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      [...readFileSync(join(root, file), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(
        ([, target]) => ({ file, target }),
      ),
    );

it.each(readdirSync('packages'))(
  '%s imports only what the design allows and it declares',
  (name) => {
    const root = join('packages', name, 'src');
    const manifest = JSON.parse(readFileSync(join('packages', name, 'package.json'), 'utf8'));
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    const imports = importsUnder(root);
    const allowed = name === 'numerics' ? [] : ['numerics', ...ALLOWED[name]];
    const forbidden = imports.filter(({ file, target }) => {
      if (target.startsWith('.'))
        return relative(root, join(root, dirname(file), target)).startsWith('..');
      if (target.startsWith('node:')) return name !== 'cli';
      const [, dependency, own] = /^(@foodweb\/([^/]+)|@[^/]+\/[^/]+|[^/]+)/.exec(target);
      return !declared.includes(dependency) || (own !== undefined && !allowed.includes(own));
    });
    expect(imports.length).toBeGreaterThan(0);
    expect(forbidden).toEqual([]);
  },
);

it.each(MODELS)('%s needs no more of core than a plugin can have', (name) => {
  const imports = importsUnder(join('packages', name, 'src'));
  expect(imports.filter(({ target }) => target.startsWith('@foodweb/core/internal'))).toEqual([]);
});

it('the null models load no ODE solver', async () => {
  const { metafile } = await build({
    entryPoints: ['packages/ndnd/src/index.ts'],
    conditions: ['foodweb-source'],
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
  });
  const loaded = Object.keys(metafile.inputs);
  expect(loaded).toContain('packages/numerics/src/sampler/sampler.ts');
  expect(loaded.filter((file) => /numerics\/src\/ode\/|odex/.test(file))).toEqual([]);
});
