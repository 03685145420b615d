import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** An entry point is either a folder with an index, or one file. */
function fileOf(name, entry) {
  const isFolder = existsSync(join('packages', name, 'src', entry, 'index.ts'));
  return isFolder ? join(entry, 'index.js') : `${entry}.js`;
}

/** Puts the packages' declarations in dist/types, where they import each other by relative paths. */
export function copyTypes(packages) {
  for (const name of packages) {
    const source = join('packages', name, 'dist');
    for (const file of readdirSync(source, { recursive: true }).filter((path) =>
      path.endsWith('.d.ts'),
    )) {
      const target = join('dist/types', name, file);
      const resolved = (_, other, entry = '') =>
        `'./${relative(dirname(target), join('dist/types', other, fileOf(other, entry))).replaceAll(sep, '/')}'`;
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
