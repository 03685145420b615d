import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests run on the packages' source. Only those of the command use the build.
  ssr: { resolve: { conditions: ['foodweb-source', 'import', 'module', 'node', 'default'] } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
