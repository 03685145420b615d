import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests run on the packages' source. Only those of the command use the build.
  ssr: { resolve: { conditions: ['foodweb-source', 'import', 'module', 'node', 'default'] } },
  // Examples and benchmarks import the bundle by name, and tests want the same copy as their own.
  resolve: {
    alias: [
      {
        find: /^foodweb\/(\w+)$/,
        replacement: fileURLToPath(new URL('packages/$1/src/index.ts', import.meta.url)),
      },
    ],
  },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
