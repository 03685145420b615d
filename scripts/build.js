// Compiles each package to its own dist/, and bundles them all into the root's dist/.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { assembleWasm } from './assemble-wasm.js';
import { bundleExplorer } from './bundle-explorer.js';
import { copyTypes } from './copy-types.js';
import { embedExample } from './embed-example.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

embedExample();
await assembleWasm();
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--build'], {
  stdio: 'inherit',
});

await bundleExplorer();

const libraries = Object.keys(exports)
  .filter((path) => path !== './core/testing')
  .map((path) => path.slice(2));
rmSync('dist', { recursive: true, force: true });
// Third-party code is bundled too, since some of it takes ten times as long to load as separate files.
await build({
  entryPoints: {
    foodweb: 'packages/cli/dist/main.js',
    worker: 'packages/cli/dist/worker.js',
    clock: 'packages/cli/dist/clock.js',
    testing: 'packages/core/dist/testing/index.js',
    ...Object.fromEntries(libraries.map((name) => [name, `packages/${name}/dist/index.js`])),
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  minifySyntax: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  tsconfigRaw: {},
  // piscina starts workers from files of its own, and callers pass in fast-check's values.
  external: ['piscina', 'fast-check', 'canvas'],
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
copyTypes(['numerics', ...libraries]);
