import {
  type ReconstructOptions,
  ReconstructionJob,
  checkCanModel,
  summariseReconstruction,
} from '@foodweb/can';
import { LEAST_DRAWS, obstacleText, tidyDraws } from '@foodweb/can/internal';
import { type CanModel, NoSolutionError, isNoSolutionError } from '@foodweb/core';
import { DEFAULT_SEED } from '@foodweb/core/internal/simulation';
import { SEEDS } from '@foodweb/core/internal/validation';
import type { Context } from '../input/context.ts';
import type { Output } from '../output/output.ts';
import { type Experiment, type Work, finish } from './experiment.ts';

interface Settings extends ReconstructOptions {
  readonly model: CanModel;
}

const LOOSENING =
  'To loosen the model of a web, raise --observation-error, --biomass-range or --import-range, or save it with --workbook and edit it.';

// Workers have no need of the readers.
const loadInput = (): Promise<typeof import('../input/can-model.ts')> =>
  import('../input/can-model.ts');

export const experiment: Experiment<Settings, ReconstructionJob> = {
  activity: 'Drawing',
  defaultOut: 'foodweb-report.html',
  open: async (flags) => (await loadInput()).openCanContext(flags),
  plan,
  job: ({ settings: { model, ...options } }) => new ReconstructionJob(model, options),
  deliver,
};

async function plan(context: Context): Promise<{ models: string[]; settings: Settings }> {
  const { flags } = context;
  const draws = flags.whole('draws', LEAST_DRAWS);
  const seed = flags.number('seed', SEEDS) ?? DEFAULT_SEED;
  const { loadCanModel, saveWorkbook } = await loadInput();
  const model = loadCanModel(context);
  await saveWorkbook(model, flags);
  // Otherwise every task would wait in the queue only to find the same obstacle.
  const check = flags.has('slurm') ? checkCanModel(model) : undefined;
  if (check !== undefined && check.status !== 'possible')
    throw new NoSolutionError(obstacleText(check));
  return { models: [], settings: { draws, seed, model } };
}

async function deliver(
  { spec, job, parts }: Work<Settings, ReconstructionJob>,
  output: Output,
): Promise<void> {
  const result = await finish(job, parts).catch((error: unknown) => {
    if (spec.webs.length === 0 || !isNoSolutionError(error)) throw error;
    throw new NoSolutionError(`${error.message}\n${LOOSENING}`);
  });
  const { chains: _chains, ...stored } = result;
  const summary = summariseReconstruction(result);
  await output.deliver({
    summary,
    json: stored,
    table: () => tidyDraws(result),
    evidence: (report) => report.reconstructionEvidence(result),
  });
}
