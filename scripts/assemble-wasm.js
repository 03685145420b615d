import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import loadWabt from 'wabt';

const SOURCE = new URL('../packages/numerics/src/', import.meta.url);

/** Turns each .wat file into a module of bytes, so that it loads without any file access. */
export async function assembleWasm() {
  const wabt = await loadWabt();
  const paths = readdirSync(SOURCE, { recursive: true }).filter((path) => path.endsWith('.wat'));
  for (const path of paths) {
    const file = new URL(path, SOURCE);
    const name = basename(path, '.wat');
    const module = wabt.parseWat(`${name}.wat`, readFileSync(file, 'utf8'));
    module.validate();
    const bytes = module.toBinary({}).buffer.join(',');
    const constant = `${name.toUpperCase().replaceAll('-', '_')}_WASM`;
    writeFileSync(
      new URL(`${name}-wasm.generated.ts`, file),
      `// Assembled from ${name}.wat by the build.\nexport const ${constant}: Uint8Array<ArrayBuffer> = new Uint8Array([${bytes}]);\n`,
    );
  }
}
