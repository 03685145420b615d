// Bundles the explorer's app and worker as text, so that the page needs no other file.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const DIST = 'packages/explorer/dist';

async function bundle(entry, inject = []) {
  const { outputFiles } = await build({
    entryPoints: [`${DIST}/${entry}`],
    inject,
    bundle: true,
    write: false,
    minify: true,
    format: 'iife',
    platform: 'browser',
    target: 'es2023',
    tsconfigRaw: {},
    // linkedom asks for canvas, and does without it.
    external: ['canvas'],
    logLevel: 'warning',
  });
  return outputFiles[0].text;
}

export async function bundleExplorer() {
  const [app, worker] = await Promise.all([
    bundle('app/main.js'),
    bundle('worker/main.js', [`${DIST}/rounding/index.js`]),
  ]);
  if (/<!--|<\/script/i.test(app)) throw new Error('The app cannot stand inside a script element.');
  const parts = {
    APP: app,
    APP_HASH: createHash('sha256').update(app).digest('base64'),
    WORKER: worker,
  };
  writeFileSync(
    `${DIST}/bundle.js`,
    Object.entries(parts)
      .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`)
      .join(''),
  );
}
