import type { Summary } from '@foodweb/analysis';
import { describeModels, digestRun, earlyDriftCheck, statement } from '@foodweb/analysis/internal';
import {
  type ConfiguredModel,
  type FoodWeb,
  type Schedule,
  type Simulation,
  type Trajectory,
  counted,
  createWeb,
  formatNumber,
  listOf,
  simulate,
  webWarnings,
} from '@foodweb/core';
import { SEEDS } from '@foodweb/core/internal/validation';
import { modelsInWords, runFigures } from '@foodweb/report/internal';
import { LABELS } from '../labels.ts';
import type { Problem, Progress, Study, View } from '../protocol.ts';
import { DataReader } from './data.ts';
import { MODEL_COLOURS, configured, registry } from './models.ts';
import { WEB_FILE, flagsOf, present } from './present.ts';
import { problemOf } from './problems.ts';
import { COUNTS, isTicked, numberIn } from './settings.ts';

interface Run {
  readonly model: ConfiguredModel;
  readonly label: string;
  readonly colour: string;
  readonly simulation: Simulation;
  readonly trajectory: Trajectory;
}

/** One run of each model. A model that cannot run is a problem, and the others are still drawn. */
export function runsView(study: Study, progress: Progress): View {
  const web = createWeb(study.web);
  const numbers = {
    years: numberIn(study.settings, 'Years', COUNTS),
    noise: numberIn(study.settings, LABELS.noise),
    seed: numberIn(study.settings, LABELS.seed, SEEDS),
  };
  const reader = new DataReader(study.data);
  const schedule = isTicked(study.settings, LABELS.followsSchedule)
    ? reader.cappedSchedule(web)
    : undefined;
  const settings = { ...numbers, schedule };
  const problems: Problem[] = [];
  const runs = study.models.flatMap((choice, position): Run[] => {
    progress(position, study.models.length + 1);
    try {
      const model = configured(choice);
      const simulation = simulate(web, model, settings);
      const trajectory = simulation.run();
      return [
        { model, label: model.label, colour: MODEL_COLOURS[position], simulation, trajectory },
      ];
    } catch (error) {
      problems.push({ ...problemOf(error), model: position });
      return [];
    }
  });
  if (runs.length === 0) return { problems };
  progress(study.models.length, study.models.length + 1);

  const units = new Set(runs.map(({ simulation }) => simulation.timeUnit ?? 'years'));
  const labels = runs.map(({ label }) => label);
  const descriptions = describeModels(runs.map(({ model }) => model));
  const evidence = {
    descriptions,
    figures: runFigures(web, runs, units.size === 1 ? [...units][0] : "each model's unit"),
    colours: new Map(runs.map(({ label, colour }) => [label, colour])),
    methods: `With foodweb, we made one run of each of ${modelsInWords(labels, descriptions)}, on a web of ${web.species.length} species and ${counted(web.links.length, 'link')}. Imports had yearly lognormal noise with a log-sd of ${settings.noise}, the same for every model.`,
  };
  const commands = labels.map((label) => [
    'run',
    WEB_FILE,
    '--model',
    label,
    ...flagsOf(numbers),
    ...reader.flags(),
  ]);
  const hasNull = !problems.some(({ model }) => model === 0);
  const drift = hasNull ? driftOf(web, runs[0], schedule) : undefined;
  return {
    result: present(study, summarise(web, runs, drift), evidence, commands, settings),
    problems,
    nullDrifts: drift !== undefined,
  };
}

function driftOf(
  web: FoodWeb,
  { label, trajectory }: Run,
  schedule?: Schedule,
): string | undefined {
  const parts = [{ digest: digestRun(web, trajectory, schedule) }];
  if (earlyDriftCheck(web, label, 1).drift(parts) === undefined) return undefined;
  return `In this run of ${label}, many species sink far below their start. A null that drifts so makes a poor test.`;
}

function summarise(web: FoodWeb, runs: readonly Run[], drift: string | undefined): Summary {
  const count = web.species.length;
  const own = (label: string, texts: readonly string[]): string[] =>
    texts.map((text) => `[${label}] ${text}`);
  return {
    title: `Runs on ${web.name ?? 'the web'}`,
    verdict: [
      ...(drift === undefined ? [] : [statement(drift)]),
      ...runs.map(({ label, trajectory: { biomass, events } }) => {
        const alive = biomass.subarray(-count).filter((amount) => amount > 0).length;
        const details = [...new Set(events.map(({ kind }) => kind))].map((kind) => {
          const cases = events
            .filter((event) => event.kind === kind)
            .map(({ species = 'the web', time }) => `${species} at ${formatNumber(time)}`);
          return `${kind}: ${listOf(cases, 5)}`;
        });
        const text = `${label}: ${alive} of ${count} species are alive at the end.`;
        return statement(text, details, label);
      }),
    ],
    assumptions: [
      ...web.assumptions,
      ...runs.flatMap(({ label, simulation }) =>
        own(
          label,
          simulation.assumptions.filter((text) => !web.assumptions.includes(text)),
        ),
      ),
    ],
    diagnostics: [],
    warnings: [
      ...webWarnings(web, registry.traits()),
      ...runs.flatMap(({ label, simulation: { timeUnit } }) =>
        own(label, timeUnit === undefined ? [] : [`Time is in ${timeUnit}, not in years.`]),
      ),
    ],
  };
}
