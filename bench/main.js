// `npm run bench` runs the usual groups, and `npm run bench -- lake-fit` only those that are named.
import { spawnSync } from 'node:child_process';

const USUAL = [
  'sampler',
  'anchored',
  'compare',
  'bioenergetic',
  'ecosim',
  'neats',
  'hindcast',
  'reconstruct',
  'network',
  'loading',
  'explorer',
  'scale',
];
const groups = process.argv.length > 2 ? process.argv.slice(2) : USUAL;

if (groups.length === 1) await report(groups[0]);
else {
  // A process each, so that one group's compiled code and garbage do not slow the next.
  const statuses = groups.map(
    (group) => spawnSync(process.execPath, [process.argv[1], group], { stdio: 'inherit' }).status,
  );
  process.exitCode = statuses.every((status) => status === 0) ? 0 : 1;
}

async function report(group) {
  console.log(`\n${group}`);
  const { measure } = await import(`./${group}.js`);
  for (const { name, value, unit, atMost = Infinity, atLeast = -Infinity } of await measure()) {
    const met = value <= atMost && value >= atLeast;
    const target =
      atMost < Infinity
        ? `at most ${atMost}`
        : atLeast > -Infinity
          ? `at least ${atLeast}`
          : undefined;
    const shown = typeof value === 'number' ? `${Number(value.toPrecision(4))} ${unit}` : 'skipped';
    console.log(
      `  ${name.padEnd(76)} ${shown.padStart(12)}${target === undefined ? '' : `  ${met ? 'meets' : 'MISSES'} ${target}`}`,
    );
    if (target !== undefined && !met) process.exitCode = 1;
  }
}
