import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const FOLDER = new URL('../packages/numerics/src/sampler/', import.meta.url);

/** Turns sweep.wat into a module of bytes, so that the sampler loads without any file access. */
export async function assembleWasm() {
  const wabt = await loadWabt();
  const module = wabt.parseWat('sweep.wat', readFileSync(new URL('sweep.wat', FOLDER), 'utf8'));
  module.validate();
  const bytes = module.toBinary({}).buffer.join(',');
  writeFileSync(
    new URL('sweep-wasm.generated.ts', FOLDER),
    `// Assembled from sweep.wat by the build.\nexport const SWEEP_WASM: Uint8Array<ArrayBuffer> = new Uint8Array([${bytes}]);\n`,
  );
}
