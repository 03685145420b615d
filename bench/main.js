// `npm run bench` runs the usual groups, and `npm run bench -- lake-fit` only those that are named.
const USUAL = [
  'sampler',
  'compare',
  'bioenergetic',
  'neats',
  'network',
  'loading',
  'explorer',
  'scale',
];

for (const group of process.argv.length > 2 ? process.argv.slice(2) : USUAL) {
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
      `  ${name.padEnd(66)} ${shown.padStart(12)}${target === undefined ? '' : `  ${met ? 'meets' : 'MISSES'} ${target}`}`,
    );
    if (target !== undefined && !met) process.exitCode = 1;
  }
}
