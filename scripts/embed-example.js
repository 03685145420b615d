import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';

const FOLDER = 'examples/invented-bay';

/** Turns the example's files into a module, so that the command and the explorer have them anywhere. */
export function embedExample() {
  const files = readdirSync(FOLDER, { recursive: true })
    .filter((name) => /\.(csv|md)$/.test(name) && statSync(join(FOLDER, name)).isFile())
    .toSorted((a, b) => (a < b ? -1 : 1))
    .map((name) => [name.replaceAll(sep, '/'), readFileSync(join(FOLDER, name), 'utf8')]);
  for (const folder of ['cli/src/commands', 'explorer/src/worker'])
    writeFileSync(
      `packages/${folder}/example-files.generated.ts`,
      `// Made from ${FOLDER} by the build.\nexport const EXAMPLE_FILES: readonly (readonly [string, string])[] = ${JSON.stringify(files)};\n`,
    );
}
