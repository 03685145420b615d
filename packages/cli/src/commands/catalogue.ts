import type { Experiment } from '../experiments/experiment.ts';
import type { Flags } from '../input/flags.ts';
import {
  type Flag,
  JSON_FLAG,
  OUTPUT,
  PARALLEL,
  PLUGIN,
  READING,
  SERIES,
  TESTING,
  VERBOSE,
  WEB_OUTPUT,
  conditions,
  simulating,
} from './shared-flags.ts';

type ExperimentLoader = () => Promise<{ experiment: Experiment }>;
type CommandLoader = () => Promise<{ execute: (flags: Flags) => Promise<void> }>;

/** The code is loaded only when it is run, so that --help answers at once. */
export type CommandEntry = {
  readonly usage: string;
  readonly summary: string;
  readonly flags: readonly Flag[];
} & (ExperimentEntry | { readonly command: CommandLoader });

interface ExperimentEntry {
  readonly experiment: ExperimentLoader;
  /** Another experiment that the command does when a flag is given. */
  readonly withFlag?: {
    readonly flag: string;
    readonly kind: string;
    readonly experiment: ExperimentLoader;
  };
}

const model = (help: string): Flag => ['--model <model>', help, 'repeatable'];

const SPEC = 'id or id:key=value,key=value';

const ENTRIES: readonly CommandEntry[] = [
  {
    usage: 'compare <web>',
    summary: 'test models against the null model, and write a report',
    flags: [
      model(
        `${SPEC}; repeatable (two bioenergetic responses, neats, and ecosim where the web has its traits)`,
      ),
      ['--observed <csv>', 'also test every model against these series'],
      ['--runs <n>', 'runs of the null, and of every model with --observed (499)'],
      ['--baseline-runs <n>', 'runs of each model to test against the null (20)'],
      ...TESTING,
      ...simulating('200', 0.2),
      ...READING,
      ['--out <file>', 'the report (foodweb-report.html), or the result as .json or .csv'],
      JSON_FLAG,
      VERBOSE,
    ],
    experiment: () => import('../experiments/compare.ts'),
  },
  {
    usage: 'hindcast <web>',
    summary:
      'test whether models forecast held-out surveys better than the null, and write a report',
    flags: [
      ...SERIES,
      model(`${SPEC}; repeatable (ecosim, bioenergetic:response=beddington and neats)`),
      ['--null <model>', 'the null model (anchored)'],
      ['--holdout <years>', 'last years to hold out and forecast (a quarter)'],
      [
        '--free <name[@species][=low:high[:log]]>',
        "options or traits to fit, with commas; repeatable (each model's own)",
        'repeatable',
      ],
      ['--no-fit', 'use the models as they are'],
      ['--runs <n>', "runs whose mean is the null's forecast (99)"],
      ['--trials <n>', 'runs of the null that stand in for the surveys, to give p (39)'],
      ['--observation-error <sd>', "log-sd of the trials' error (the file's, or else estimated)"],
      ...conditions(0.2),
      ...READING,
      ['--out <file>', 'the report (foodweb-report.html), or the result as .json or .csv'],
      JSON_FLAG,
      VERBOSE,
    ],
    experiment: () => import('../experiments/hindcast.ts'),
  },
  {
    usage: 'run <web>',
    summary: 'simulate one model',
    flags: [
      model(SPEC),
      ['--runs <n>', 'runs (1)'],
      ['--burn-in <n>', 'first years to leave out (0)'],
      ...simulating('200', 0),
      ...READING,
      ...OUTPUT,
    ],
    experiment: () => import('../experiments/run.ts'),
  },
  {
    usage: 'check <web>',
    summary: 'validate a web, show its mass balance, and say which models can run',
    flags: [
      model('check only this model; repeatable'),
      ['--observed <csv>', 'also show how these series are read'],
      ['--constraints <file>', 'check a reconstruction with these further constraints'],
      ...conditions(0),
      ...READING,
      ...OUTPUT,
    ],
    command: () => import('./check.ts'),
  },
  {
    usage: 'reconstruct <workbook>',
    summary: 'draw the histories that the data allow, from an RCaN workbook or from a web',
    flags: [
      ['--draws <n>', 'histories to draw (1000)'],
      ['--seed <n>', 'seed of all randomness (1)'],
      ['--constraints <file>', 'more constraints: a table as in a workbook, or one on each line'],
      ['--workbook <xlsx>', 'save the model as a workbook, to edit'],
      ['--observed <csv>', 'for a web: the series that its biomass must follow'],
      ['--observation-error <sd>', 'log-sd of observations that state none (0.2)'],
      ['--relative', 'take all observations as indices'],
      ['--catch <csv>', 'the catch of each species by year, in place of its harvest'],
      ['--forcing <csv>', 'import, export, harvest or catch by species and time'],
      ['--forcing-period <years>', 'repeat the forcing'],
      ['--import-range <factor>', 'how far an import may be from its stated value (2)'],
      ['--biomass-range <factor>', 'how far an unobserved biomass may be from its stated one (3)'],
      ...READING,
      [
        '--out <file>',
        'the report (foodweb-report.html), the result as .json, or all draws as .csv',
      ],
      JSON_FLAG,
      VERBOSE,
    ],
    experiment: () => import('../experiments/reconstruct.ts'),
  },
  {
    usage: 'models',
    summary: 'list the models, with their options and needs, and the patterns',
    flags: [PLUGIN, JSON_FLAG],
    command: () => import('./models.ts'),
  },
  {
    usage: 'power <web>',
    summary: 'find how many years of data, on which species, would tell a model from the null',
    flags: [
      model(SPEC),
      ['--lengths <years>', 'lengths of series, with commas (10,20,30,50,100)', 'repeatable'],
      ['--species <names>', 'try only these, together and alone; repeatable', 'repeatable'],
      ['--runs <n>', 'runs of the null to test against (199)'],
      ['--trials <n>', 'series to test, from the model and from the null (100)'],
      ...TESTING,
      ...simulating('the burn-in and the longest series', 0.2),
      ...READING,
      ...OUTPUT,
    ],
    experiment: () => import('../experiments/power.ts'),
  },
  {
    usage: 'fit <webs...>',
    summary: "fit a model's options to the biomass of some webs, or its parameters to time series",
    flags: [
      model(`${SPEC} (bioenergetic:rates=allometric; with --observed, ecosim)`),
      [
        '--free <name[=low:high[:log]]>',
        "parameters to fit, with commas; repeatable (the model's own, less those set); with --observed, also trait or trait@species",
        'repeatable',
      ],
      ['--screen <n>', 'Sobol points to score (512)'],
      ['--starts <n>', 'best points to climb from; 0 only scores the model (6)'],
      ['--evaluations <n>', 'most evaluations in each climb (300)'],
      ['--shuffle <rate>', 'shuffle growth, metabolism or ingestion within categories'],
      ...SERIES,
      ['--fitted-web <file>', 'with --observed, write the web with its fitted traits'],
      ...simulating('200, for a model with no stopping rule', 0),
      ...READING,
      ...OUTPUT,
    ],
    experiment: () => import('../experiments/fit.ts'),
    withFlag: {
      flag: 'observed',
      kind: 'series-fit',
      experiment: () => import('../experiments/series-fit.ts'),
    },
  },
  {
    usage: 'sweep <web>',
    summary: 'scale a trait or set an option over a range, and follow the biomass',
    flags: [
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
      ['--runs <n>', 'runs averaged at each point (20, if they differ)'],
      ...simulating('200, where the model has no stationary state', 0),
      ...READING,
      ...OUTPUT,
    ],
    experiment: () => import('../experiments/sweep.ts'),
  },
  {
    usage: 'keystone <web>',
    summary: 'perturb each species in turn, and rank them by effect relative to biomass',
    flags: [
      model(`${SPEC} (neats)`),
      ['--factor <x>', 'by how much each is favoured and hindered (1.25)'],
      ['--runs <n>', 'runs averaged for each (20, if they differ)'],
      ...simulating('200, where the model has no stationary state', 0),
      ...READING,
      ...OUTPUT,
    ],
    experiment: () => import('../experiments/keystone.ts'),
  },
  {
    usage: 'network <web>',
    summary: 'give indices, motifs and trophic positions, also through time',
    flags: [
      model('follow the living web through one run of this model'),
      ['--runs <n>', 'webs in the random-extinction null (499)'],
      ...simulating('200', 0),
      ...READING,
      ...OUTPUT,
    ],
    command: () => import('./network.ts'),
  },
  {
    usage: 'example [folder]',
    summary: 'write an invented Ecopath model with surveys and catches, to try the commands on',
    flags: [],
    command: () => import('./example.ts'),
  },
  {
    usage: 'generate <kind>',
    summary: 'make a web; the kind is niche',
    flags: [
      ['--species <n>', 'species (20)'],
      ['--connectance <c>', 'links / species² (0.15)'],
      ['--seed <n>', 'seed (1)'],
      ['--body-masses', 'add body masses and categories'],
      ['--balanced', 'add those, and mass-balanced traits for every model'],
      ...WEB_OUTPUT,
    ],
    command: () => import('./generate.ts'),
  },
  {
    usage: 'convert <web>',
    summary: 'write a web as JSON, CSV, GraphML or a cheddar community',
    flags: [...READING, ...WEB_OUTPUT, PLUGIN],
    command: () => import('./convert.ts'),
  },
  {
    usage: 'aggregate <web>',
    summary: 'merge species into groups, conserving biomass and flows',
    flags: [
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
    command: () => import('./aggregate.ts'),
  },
  {
    usage: 'merge <shards...>',
    summary: 'join shards, given as files, patterns or folders, into the result of the whole job',
    flags: [PLUGIN, ...OUTPUT],
    command: () => import('./merge.ts'),
  },
  {
    usage: 'explore [web]',
    summary: 'edit a web and try models on it, in a browser',
    flags: [
      ['--port <n>', 'the port to serve on, at 127.0.0.1 (any that is free)'],
      ['--out <file>', 'write the explorer as one .html file, and serve nothing'],
      ...READING,
    ],
    command: () => import('./explore.ts'),
  },
];

/** Every experiment can be shared among workers, shards and Slurm. */
export const COMMANDS: readonly CommandEntry[] = ENTRIES.map((entry) =>
  'experiment' in entry ? { ...entry, flags: [...entry.flags, ...PARALLEL] } : entry,
);

/** The name of the experiment that an entry does, as a shard records it. */
export function kindOf(entry: CommandEntry & ExperimentEntry, flags?: Flags): string {
  const { usage, withFlag } = entry;
  return withFlag !== undefined && flags?.has(withFlag.flag) === true
    ? withFlag.kind
    : usage.split(' ')[0];
}

/** The flags of the command that does an experiment. */
export function flagsOf(kind: string): string[] {
  const entry = ENTRIES.find(
    (one) => 'experiment' in one && (kindOf(one) === kind || one.withFlag?.kind === kind),
  );
  return entry?.flags.map(([usage]) => usage.split(' ')[0]) ?? [];
}

export function experimentLoader(kind: string): ExperimentLoader | undefined {
  for (const entry of ENTRIES) {
    if ('command' in entry) continue;
    if (kindOf(entry) === kind) return entry.experiment;
    if (entry.withFlag?.kind === kind) return entry.withFlag.experiment;
  }
  return undefined;
}
