export type Flag = readonly [usage: string, help: string, repeatable?: 'repeatable'];

export const READING: Flag[] = [
  ['--drop-isolated', 'remove species that have no link with another'],
  ['--decimal <mark>', 'point or comma, where a table leaves it open'],
  [
    '--column <name=meaning>',
    "what a column holds, as in 'B0=biomass' or 'Notes=ignore'; repeatable",
    'repeatable',
  ],
  ['--predators <side>', 'rows or columns, unless the corner of a matrix names both'],
  ['--scenario <name>', 'the Ecosim scenario of an EwE file, by name or number (the first)'],
];

export const WEB_OUTPUT: Flag[] = [
  ['--out <path>', 'write the web as .json, .csv or .graphml, or as a cheddar folder'],
  ['--to <format>', 'json, csv, graphml or cheddar (by the extension of --out, or else json)'],
  ['--json', 'print the web as JSON, even with --out'],
  ['--verbose', 'print all the assumptions'],
];

export const JSON_FLAG: Flag = ['--json', 'print the result as JSON, at full precision'];
export const VERBOSE: Flag = [
  '--verbose',
  'print the details and the assumptions after the verdict',
];
export const OUTPUT: Flag[] = [
  ['--out <file>', 'write a report (.html), or the result as .json or .csv'],
  JSON_FLAG,
  VERBOSE,
];

export const PLUGIN: Flag = [
  '--plugin <file>',
  'load the models of a module; repeatable',
  'repeatable',
];

export const conditions = (noise: number): Flag[] => [
  ['--step <years>', 'time between rows, such as 0.25 or 1/12 (1)'],
  ['--seed <n>', 'seed of all randomness (1)'],
  ['--noise <sd>', `log-sd of the yearly noise on imports (${noise})`],
  ['--noise-memory <r>', 'autocorrelation of that noise from year to year (0)'],
  ['--forcing <csv>', 'import, export, harvest or catch by species and time'],
  ['--forcing-period <years>', 'repeat the forcing, as for seasons'],
  ['--catch <csv>', 'the catch of each species by year, in place of its harvest'],
  [
    '--max-harvest <rate>',
    'greatest harvest rate that a catch may set (1, or twice the stated one)',
  ],
  PLUGIN,
];

export const simulating = (years: string, noise: number): Flag[] => [
  ['--years <n>', `length of each run (${years})`],
  ...conditions(noise),
];
export const PARALLEL: Flag[] = [
  ['--workers <n>', 'worker threads (one for each core, if the free memory allows)'],
  ['--checkpoint <folder>', 'save finished parts there, so that the same command can resume'],
  ['--shard <k/n>', 'do part k of n, and write it to --out for merge'],
  ['--slurm <n>', 'do n shards as a Slurm job array, wait and merge'],
  [
    '--sbatch <option>',
    'pass an option to sbatch, as in --sbatch=--time=60; repeatable',
    'repeatable',
  ],
  ['--shard-dir <folder>', 'where --slurm keeps shards and logs (foodweb-shards)'],
  ['--print-script', 'print the Slurm script, and submit nothing'],
];

export const TESTING: Flag[] = [
  ['--null <model>', 'the null model (ndnd)'],
  ['--burn-in <n>', 'first years that patterns ignore (100, or half of a shorter run)'],
  [
    '--patterns <ids>',
    'patterns to test, with commas; see `foodweb models` (default)',
    'repeatable',
  ],
  ['--observation-error <sd>', 'log-sd of the error added to simulated series (0)'],
  ['--relative', 'leave out levels, as for survey indices'],
];

export const SERIES: Flag[] = [
  ['--observed <csv>', 'the observed time series'],
  ['--start-year <year>', "the year that starts from the web's state (the first observed)"],
  ['--relative', 'take every series as an index, whose level means nothing'],
];
