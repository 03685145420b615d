import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };

const declarationsIn = (file) =>
  readFileSync(file, 'utf8')
    .replaceAll(/ *\/\*\*[^]*?\*\/\n|^ +private .*\n/gm, '')
    .split(/^(?=export |declare |interface |type |import )/m);

function publicDeclarations(index) {
  return [
    ...readFileSync(index, 'utf8').matchAll(
      /^export (?:type )?\{([^}]+)\} from '(.+)';|^export declare .*/gm,
    ),
  ].flatMap(([line, names, from]) => {
    if (!from?.startsWith('.')) return [`${line}\n`];
    const declarations = declarationsIn(join(dirname(index), from.replace(/\.ts$/, '.d.ts')));
    return names
      .match(/\b(?!type\b)\w+/g)
      .map(
        (name) =>
          declarations.find((text) => text.match(`^export (?:declare )?\\w+ ${name}\\b`)) ??
          `${name}\n`,
      );
  });
}

// Programs written against a release must keep working. Add to the snapshot, and take nothing from it.
it('the public API is the one that is recorded', async () => {
  const parts = Object.entries(manifest.exports).map(
    ([path, { types }]) => `// foodweb${path.slice(1)}\n${publicDeclarations(types).join('')}`,
  );
  await expect(parts.join('\n')).toMatchFileSnapshot('api.snapshot.txt');
});
