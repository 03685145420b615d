import { Command } from 'commander';
import { VERSION } from './version.ts';

/** What commander read. Every value is still text, so that --help loads no model. */
export interface Invocation {
  readonly operands: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
}

type Flag = readonly [usage: string, help: string, repeatable?: 'repeatable'];
type Loader = () => Promise<{ execute(invocation: Invocation): Promise<void> }>;

const READING: Flag[] = [
  ['--drop-isolated', 'remove species that have no link with another'],
  ['--decimal <mark>', 'point or comma, where a table leaves it open'],
  ['--predators <side>', 'rows or columns, where the labels of a matrix leave it open'],
];
const WEB_OUTPUT: Flag[] = [
  ['--out <path>', 'write the web as .json, .csv or .graphml, or as a cheddar folder'],
  ['--to <format>', 'json, csv, graphml or cheddar (by the extension of --out, or else json)'],
  ['--json', 'print the web as JSON, even with --out'],
];
const OUTPUT: Flag[] = [
  ['--out <file>', 'write a report (.html), or the result as .json or .csv'],
  ['--json', 'print the result as JSON, at full precision'],
];
const PLUGIN: Flag = ['--plugin <file>', 'load the models of a module; repeatable', 'repeatable'];
const simulating = (years: string, noise: number): Flag[] => [
  ['--years <n>', `length of each run (${years})`],
  ['--step <years>', 'time between rows, such as 0.25 or 1/12 (1)'],
  ['--seed <n>', 'seed of all randomness (1)'],
  ['--noise <sd>', `log-sd of the yearly noise on imports (${noise})`],
  ['--noise-memory <r>', 'autocorrelation of that noise from year to year (0)'],
  ['--forcing <csv>', 'import, export or harvest by species and time'],
  ['--forcing-period <years>', 'repeat the forcing, as for seasons'],
  PLUGIN,
];
const WORKERS: Flag = ['--workers <n>', 'worker threads (one for each core)'];
const SHARDS: Flag[] = [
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
const TESTING: Flag[] = [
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
const model = (help: string): Flag => ['--model <model>', help, 'repeatable'];
const SPEC = 'id or id:key=value,key=value';

const COMMANDS: readonly (readonly [
  usage: string,
  summary: string,
  flags: readonly Flag[],
  load: Loader,
])[] = [
  [
    'compare <web>',
    'test models against the null model, and write a report',
    [
      model(`${SPEC}; repeatable (two bioenergetic responses and neats)`),
      ['--observed <csv>', 'also test every model against these series'],
      ['--runs <n>', 'runs of the null, and of every model with --observed (499)'],
      ['--baseline-runs <n>', 'runs of each model to test against the null (20)'],
      ...TESTING,
      ...simulating('200', 0.2),
      ...READING,
      ['--out <file>', 'the report (foodweb-report.html), or the result as .json or .csv'],
      OUTPUT[1],
      WORKERS,
      ...SHARDS,
    ],
    () => import('./commands/compare.ts'),
  ],
  [
    'run <web>',
    'simulate one model',
    [
      model(SPEC),
      ['--runs <n>', 'runs (1)'],
      ['--burn-in <n>', 'first years to leave out (0)'],
      ...simulating('200', 0),
      ...READING,
      ...OUTPUT,
      WORKERS,
      ...SHARDS,
    ],
    () => import('./commands/run.ts'),
  ],
  [
    'check <web>',
    'validate a web, show its mass balance, and say which models can run',
    [
      model('check only this model; repeatable'),
      ...simulating('unused: only the first step is checked', 0).slice(1),
      ...READING,
      ...OUTPUT,
    ],
    () => import('./commands/check.ts'),
  ],
  [
    'models',
    'list the models, with their options and needs, and the patterns',
    [PLUGIN, OUTPUT[1]],
    () => import('./commands/models.ts'),
  ],
  [
    'power <web>',
    'find how many years of data, on which species, would tell a model from the null',
    [
      model(SPEC),
      ['--lengths <years>', 'lengths of series, with commas (10,20,30,50,100)', 'repeatable'],
      ['--species <names>', 'try only these, together and alone; repeatable', 'repeatable'],
      ['--runs <n>', 'runs of the null to test against (199)'],
      ['--trials <n>', 'series to test, from the model and from the null (100)'],
      ...TESTING,
      ...simulating('the burn-in and the longest series', 0.2),
      ...READING,
      ...OUTPUT,
      WORKERS,
      ...SHARDS,
    ],
    () => import('./commands/power.ts'),
  ],
  [
    'fit <webs...>',
    "fit a model's options to the biomass of one web or several",
    [
      model(`${SPEC} (bioenergetic:rates=allometric)`),
      [
        '--free <name[=low:high[:log]]>',
        "parameters to fit, with commas; repeatable (the model's own, less those set)",
        'repeatable',
      ],
      ['--screen <n>', 'Sobol points to score (512)'],
      ['--starts <n>', 'best points to climb from; 0 only scores the model (6)'],
      ['--evaluations <n>', 'most evaluations in each climb (300)'],
      ['--shuffle <rate>', 'shuffle growth, metabolism or ingestion within categories'],
      ...simulating('200, for a model with no stopping rule', 0),
      ...READING,
      ...OUTPUT,
      WORKERS,
      ...SHARDS,
    ],
    () => import('./commands/fit.ts'),
  ],
  [
    'sweep <web>',
    'scale a trait or set an option over a range, and follow the biomass',
    [
      model(`${SPEC} (neats)`),
      ['--trait <name>', 'the trait to scale'],
      ['--species <names>', 'of these species; repeatable (all that have it)', 'repeatable'],
      ['--prey <names>', 'of the links from these prey; repeatable', 'repeatable'],
      ['--predator <names>', 'of the links to these predators; repeatable', 'repeatable'],
      ['--link <prey:predator>', 'of this link; repeatable', 'repeatable'],
      ['--option <name>', 'the model option to set, in place of a trait'],
      ['--from <x>', 'first factor or value (0.5 for a trait)'],
      ['--to <x>', 'last factor or value (2 for a trait)'],
      ['--points <n>', 'evenly spaced points (16)'],
      ['--values <list>', 'the factors or values, with commas, in place of a range', 'repeatable'],
      ['--jitter [sd]', 'repeat with all traits perturbed by this log-sd (0.05)'],
      ['--jitter-webs <n>', 'how many perturbed webs (50)'],
      ['--runs <n>', 'runs averaged at each point (1)'],
      ...simulating('200, where the model has no stationary state', 0),
      ...READING,
      ...OUTPUT,
      WORKERS,
      ...SHARDS,
    ],
    () => import('./commands/sweep.ts'),
  ],
  [
    'keystone <web>',
    'perturb each species in turn, and rank them by effect relative to biomass',
    [
      model(`${SPEC} (neats)`),
      ['--factor <x>', 'by how much each is favoured and hindered (1.25)'],
      ['--runs <n>', 'runs averaged for each (1)'],
      ...simulating('200, where the model has no stationary state', 0),
      ...READING,
      ...OUTPUT,
      WORKERS,
    ],
    () => import('./commands/keystone.ts'),
  ],
  [
    'network <web>',
    'give indices, motifs and trophic positions, also through time',
    [
      model('follow the living web through one run of this model'),
      ['--runs <n>', 'webs in the random-extinction null (499)'],
      ...simulating('200', 0),
      ...READING,
      ...OUTPUT,
    ],
    () => import('./commands/network.ts'),
  ],
  [
    'generate <kind>',
    'make a web; the kind is niche',
    [
      ['--species <n>', 'species (20)'],
      ['--connectance <c>', 'links / species² (0.15)'],
      ['--seed <n>', 'seed (1)'],
      ['--body-masses', 'add body masses and categories'],
      ['--balanced', 'add those, and mass-balanced traits for every model'],
      ...WEB_OUTPUT,
    ],
    () => import('./commands/generate.ts'),
  ],
  [
    'convert <web>',
    'write a web as JSON, CSV, GraphML or a cheddar community',
    [...READING, ...WEB_OUTPUT, PLUGIN],
    () => import('./commands/convert.ts'),
  ],
  [
    'aggregate <web>',
    'merge species into groups, conserving biomass and flows',
    [
      ['--groups <n>', 'make this many groups, of species alike in position, rates and links'],
      ['--mapping <csv>', 'take the groups from a table with species and group columns'],
      [
        '--max-flow <factor>',
        'then cap each link at this many times its flow, against drift in the null',
      ],
      ...READING,
      ...WEB_OUTPUT,
      PLUGIN,
    ],
    () => import('./commands/aggregate.ts'),
  ],
  [
    'merge <shards...>',
    'join shards into the result of the whole job',
    [PLUGIN, ...OUTPUT],
    () => import('./commands/merge.ts'),
  ],
  [
    'explore [web]',
    'edit a web and try models on it, in a browser',
    [
      ['--port <n>', 'the port to serve on, at 127.0.0.1 (any that is free)'],
      ['--out <file>', 'write the explorer as one .html file, and serve nothing'],
      ...READING,
    ],
    () => import('./commands/explore.ts'),
  ],
];

export function createProgram(): Command {
  const program = new Command('foodweb')
    .description(
      'Does a food-web model explain anything that chance within physical limits does not?',
    )
    .version(VERSION)
    .addHelpText(
      'after',
      '\nA web is a JSON, CSV or .xlsx file, a folder of tables (also from cheddar or Ecopath),\nor one of benguela, benguela-2009 and chile.\nStart with: foodweb compare benguela',
    )
    .exitOverride();
  for (const [usage, summary, flags, load] of COMMANDS) {
    const command = program.command(usage).description(summary);
    for (const [flag, help, repeatable] of flags) {
      if (repeatable === undefined) command.option(flag, help);
      else
        command.option(flag, help, (value: string, earlier?: string[]) => [
          ...(earlier ?? []),
          value,
        ]);
    }
    command.action(async () =>
      (await load()).execute({ operands: command.args, options: command.opts() }),
    );
  }
  return program;
}
