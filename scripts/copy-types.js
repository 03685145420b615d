import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** Puts the packages' declarations in dist/types, where they import each other by relative paths. */
export function copyTypes(packages) {
  for (const name of packages) {
    const source = join('packages', name, 'dist');
    for (const file of readdirSync(source, { recursive: true }).filter((path) =>
      path.endsWith('.d.ts'),
    )) {
      const target = join('dist/types', name, file);
      const resolved = (_, other, entry = 'index') =>
        `'./${relative(dirname(target), join('dist/types', other, `${entry}.js`)).replaceAll(sep, '/')}'`;
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(
        target,
        readFileSync(join(source, file), 'utf8').replaceAll(
          /['"]@foodweb\/(\w+)(?:\/([\w/-]+))?['"]/g,
          resolved,
        ),
      );
    }
  }
}
