import { type Hindcast, summariseHindcast } from '@foodweb/analysis';
import {
  HindcastJob,
  type HindcastOptions,
  forecastTable,
  readParameterChoice,
  storedHindcast,
  sunkSpecies,
} from '@foodweb/analysis/internal';
import { createWeb } from '@foodweb/core';
import { csvText } from '@foodweb/core/internal/csv';
import { SEEDS } from '@foodweb/core/internal/validation';
import { hindcastEvidence } from '@foodweb/report';
import { LABELS } from '../labels.ts';
import type { Study } from '../protocol.ts';
import { DataReader } from './data.ts';
import { driftAdvice, testedModels } from './models.ts';
import { WEB_FILE, flagsOf, modelFlags } from './present.ts';
import { COUNTS, isTicked, numberIn, optionalNumberIn } from './settings.ts';
import type { Work } from './work.ts';

export function hindcastWork({ web: file, data, models, settings: typed }: Study): Work<Hindcast> {
  const web = createWeb(file);
  const reader = new DataReader(data);
  const numbers = {
    holdout: optionalNumberIn(typed, LABELS.holdout, COUNTS),
    startYear: optionalNumberIn(typed, LABELS.startYear, { whole: true }),
    runs: optionalNumberIn(typed, LABELS.forecastRuns, COUNTS),
    trials: optionalNumberIn(typed, LABELS.trials, COUNTS),
    observationError: optionalNumberIn(typed, LABELS.observationError),
    noise: numberIn(typed, LABELS.noise),
    seed: numberIn(typed, LABELS.seed, SEEDS),
  };
  // A species may have a comma in its name.
  const free = typed[LABELS.free]
    .split(';')
    .map((text) => text.trim())
    .filter(Boolean);
  const settings: HindcastOptions = {
    ...numbers,
    observed: reader.observed(web),
    schedule: reader.cappedSchedule(web),
    relative: data.reading.relative,
    fit: isTicked(typed, LABELS.fit),
    free:
      free.length === 0 ? undefined : free.map((text) => readParameterChoice(LABELS.free, text)),
    skipUnable: true,
  };
  const { nullModel, others, colours } = testedModels(models);
  return {
    job: new HindcastJob(web, { ...settings, null: nullModel, models: others }),
    webs: [web],
    settings,
    describe: (hindcast) => ({
      summary: summariseHindcast(web, hindcast, driftAdvice(nullModel)),
      evidence: hindcastEvidence(web, hindcast, colours),
      command: [
        'hindcast',
        WEB_FILE,
        ...reader.flags(),
        ...modelFlags(nullModel.label, hindcast.models),
        ...flagsOf({ ...numbers, noFit: settings.fit === false }),
        ...free.flatMap((text) => ['--free', text]),
      ],
      json: storedHindcast(hindcast, settings),
      csv: () => [csvText(forecastTable(hindcast))],
      nullDrifts: sunkSpecies(web, hindcast.null.diagnostics).length > 0,
    }),
  };
}
