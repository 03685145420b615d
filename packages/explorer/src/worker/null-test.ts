import { type Comparison, summariseComparison } from '@foodweb/analysis';
import {
  ComparisonJob,
  spreadTable,
  storedComparison,
  sunkSpecies,
} from '@foodweb/analysis/internal';
import { createWeb } from '@foodweb/core';
import { csvText } from '@foodweb/core/internal/csv';
import { SEEDS } from '@foodweb/core/internal/validation';
import { comparisonEvidence } from '@foodweb/report';
import { LABELS } from '../labels.ts';
import type { Study } from '../protocol.ts';
import { DataReader } from './data.ts';
import { driftAdvice, testedModels } from './models.ts';
import { WEB_FILE, flagsOf, modelFlags } from './present.ts';
import { COUNTS, isTicked, numberIn, optionalNumberIn } from './settings.ts';
import type { Work } from './work.ts';

export function nullTestWork({
  web: file,
  data,
  models,
  settings: typed,
}: Study): Work<Comparison> {
  const web = createWeb(file);
  const reader = new DataReader(data);
  const testsObserved = data.files.observed !== undefined && isTicked(typed, LABELS.testsObserved);
  const numbers = {
    years: numberIn(typed, 'Years of each run', COUNTS),
    burnIn: numberIn(typed, 'Burn-in', { ...COUNTS, least: 0 }),
    runs: numberIn(typed, 'Null runs', COUNTS),
    baselineRuns: numberIn(typed, 'Runs of each model', COUNTS),
    noise: numberIn(typed, LABELS.noise),
    seed: numberIn(typed, LABELS.seed, SEEDS),
    observationError: testsObserved ? optionalNumberIn(typed, LABELS.observationError) : undefined,
  };
  const settings = {
    ...numbers,
    schedule: isTicked(typed, LABELS.followsSchedule) ? reader.cappedSchedule(web) : undefined,
    ...(testsObserved && { observed: reader.observed(web), relative: data.reading.relative }),
  };
  const { nullModel, others, colours } = testedModels(models);
  return {
    job: new ComparisonJob(web, {
      ...settings,
      null: nullModel,
      baselines: others,
      skipUnable: true,
    }),
    webs: [web],
    settings,
    describe: (comparison) => ({
      summary: summariseComparison(web, comparison, driftAdvice(nullModel)),
      evidence: comparisonEvidence(web, comparison, colours),
      command: [
        'compare',
        WEB_FILE,
        ...modelFlags(nullModel.label, comparison.baselines),
        ...flagsOf(numbers),
        ...reader.flags(),
      ],
      json: storedComparison(comparison, settings),
      csv: () => [csvText(spreadTable(comparison))],
      nullDrifts: sunkSpecies(web, comparison.null.diagnostics).length > 0,
    }),
  };
}
