import { ComparisonJob, summariseComparison } from '@foodweb/analysis';
import { InputError } from '@foodweb/core';
import { comparisonEvidence } from '@foodweb/report';
import type { Progress, Study, View } from '../protocol.ts';
import { configured } from './models.ts';
import { flagsOf, present } from './present.ts';
import { validWeb } from './problems.ts';
import { numberIn, seedIn, wholeIn } from './settings.ts';

export function nullTestView(study: Study, progress: Progress): View {
  const web = validWeb(study.web);
  const settings = {
    years: wholeIn(study.settings, 'Years of each run', 1),
    burnIn: wholeIn(study.settings, 'Burn-in', 0),
    runs: wholeIn(study.settings, 'Null runs', 1),
    baselineRuns: wholeIn(study.settings, 'Runs of each model', 1),
    noise: numberIn(study.settings, 'Noise', 0),
    seed: seedIn(study.settings),
  };
  const [nullModel, ...chosen] = study.models.map(configured);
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
      comparisonEvidence(web, comparison),
      [`foodweb compare web.json --null ${nullModel.label}${models} ${flagsOf(settings)}`],
      settings,
    ),
    problems: [],
  };
}
