import { summariseComparison } from '@foodweb/analysis';
import { ComparisonJob } from '@foodweb/analysis/internal';
import { InputError, createWeb } from '@foodweb/core';
import { SEEDS } from '@foodweb/core/internal/validation';
import { comparisonEvidence } from '@foodweb/report';
import type { Progress, Study, View } from '../protocol.ts';
import { MODEL_COLOURS, configured } from './models.ts';
import { flagsOf, present } from './present.ts';
import { COUNTS, numberIn } from './settings.ts';

export function nullTestView(study: Study, progress: Progress): View {
  const web = createWeb(study.web);
  const settings = {
    years: numberIn(study.settings, 'Years of each run', COUNTS),
    burnIn: numberIn(study.settings, 'Burn-in', { ...COUNTS, least: 0 }),
    runs: numberIn(study.settings, 'Null runs', COUNTS),
    baselineRuns: numberIn(study.settings, 'Runs of each model', COUNTS),
    noise: numberIn(study.settings, 'Noise'),
    seed: numberIn(study.settings, 'Seed', SEEDS),
  };
  const all = study.models.map(configured);
  const [nullModel, ...chosen] = all;
  // A model keeps the colour of its controls, even if one before it is skipped.
  const colours = new Map(
    all.map(({ label }, k) => [label, MODEL_COLOURS[k]] as const).toReversed(),
  );
  const baselines = [...new Map(chosen.map((model) => [model.label, model])).values()];
  if (baselines.length === 0) throw new InputError('Add a model to test against the null.');

  const job = new ComparisonJob(web, { ...settings, null: nullModel, baselines, skipUnable: true });
  const parts = Array.from({ length: job.size }, (_, index) => {
    // The last step is to draw.
    progress(index, job.size + 1);
    return job.task(index);
  });
  progress(job.size, job.size + 1);
  const comparison = job.finish(parts);
  const models = comparison.baselines.map(({ model }) => ` --model ${model}`).join('');
  return {
    result: present(
      study,
      summariseComparison(web, comparison),
      comparisonEvidence(web, comparison, colours),
      [`foodweb compare web.json --null ${nullModel.label}${models} ${flagsOf(settings)}`],
      settings,
    ),
    problems: [],
  };
}
