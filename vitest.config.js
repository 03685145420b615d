import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const testFiles = (ending) => [`packages/*/test/**/*${ending}`, `test/**/*${ending}`];
const ALL_TESTS = testFiles('.test.ts');
const SLOW_TESTS = testFiles('.slow.test.ts');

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
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Loading the packages again for each file would take longer than most files' tests.
    isolate: false,
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ALL_TESTS,
          exclude: [...configDefaults.exclude, ...SLOW_TESTS],
        },
      },
      { extends: true, test: { name: 'slow', include: SLOW_TESTS } },
    ],
  },
});
