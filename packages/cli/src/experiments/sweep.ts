import { type Sweep, type SweepPlan, summariseSweep } from '@foodweb/analysis';
import { type Job, sweepJob } from '@foodweb/analysis/internal';
import { InputError, speciesNames } from '@foodweb/core';
import { DEFAULT_MODELS } from '@foodweb/models';
import type { Context } from '../input/context.ts';
import type { Flags } from '../input/flags.ts';
import { runSettings } from '../input/run-settings.ts';
import type { Presentation } from '../output/output.ts';
import { type Experiment, type JobSpec, deliverWhole } from './experiment.ts';

const RANGE = ['from', 'to', 'points'];

export const experiment: Experiment<SweepPlan, Job<unknown, Sweep>> = {
  plan,
  job: ({ webs: [web], models: [model], settings }) => sweepJob(web, model, settings),
  deliver: deliverWhole(present),
};

function plan(context: Context): { models: string[]; settings: SweepPlan } {
  const { flags, webs } = context;
  flags.needs('jitter', ['jitterWebs']);
  const target = targetOf(flags, speciesNames(webs[0]));
  const settings: SweepPlan = {
    ...runSettings(context),
    runs: flags.whole('runs', 1),
    target,
    values: target && valuesOf(flags),
    jitter: flags.has('jitter')
      ? {
          spread: flags.number('jitter', { least: 0 }) ?? 0.05,
          webs: flags.whole('jitterWebs', 1, 1e5) ?? 50,
        }
      : undefined,
  };
  return { models: [flags.text('model') ?? DEFAULT_MODELS.perturbed], settings };
}

function targetOf(flags: Flags, names: readonly string[]): SweepPlan['target'] {
  flags.excludes('option', ['trait']);
  const trait = flags.text('trait');
  const option = flags.text('option');
  flags.needs('trait', [
    'species',
    'prey',
    'predator',
    'link',
    ...(option === undefined ? [...RANGE, 'values'] : []),
  ]);
  if (option !== undefined) return { option };
  if (trait === undefined) return undefined;
  const [species, prey, predators] = ['species', 'prey', 'predator'].map((flag) =>
    flags.list(flag, names),
  );
  return {
    trait,
    species,
    prey,
    predators,
    links: flags.all('link').map((text) => readLink(text, names)),
  };
}

/** A name may itself hold a colon, so the split that gives two known names comes first. */
function readLink(text: string, names: readonly string[]): [string, string] {
  const splits = [...text.matchAll(/:/g)].map(({ index }): [string, string] => [
    text.slice(0, index).trim(),
    text.slice(index + 1).trim(),
  ]);
  if (splits.length === 0) throw new InputError(`--link takes prey:predator, not "${text}".`);
  return splits.find((pair) => pair.every((name) => names.includes(name))) ?? splits[0];
}

function valuesOf(flags: Flags): number[] {
  flags.excludes('values', RANGE);
  const values = flags.numbers('values');
  if (values !== undefined) return values;
  if (flags.has('option') && !(flags.has('from') && flags.has('to')))
    throw new InputError('--option needs --values, or --from and --to.');
  const from = flags.number('from') ?? 0.5;
  const to = flags.number('to') ?? 2;
  const points = flags.whole('points', 2, 1e5) ?? 16;
  return Array.from({ length: points }, (_, k) =>
    Number((from + ((to - from) * k) / (points - 1)).toPrecision(12)),
  );
}

function present(sweep: Sweep, spec: JobSpec<SweepPlan>): Presentation {
  return {
    summary: summariseSweep(sweep),
    json: sweep,
    table: () => [
      ['value', 'species', 'biomass'],
      ...sweep.points.flatMap((point) =>
        sweep.species.map((name, s) => [
          point.value,
          name,
          point.failure === undefined ? point.biomass[s] : null,
        ]),
      ),
    ],
    evidence: (report) => report.sweepEvidence(sweep, spec.webs[0]),
  };
}
