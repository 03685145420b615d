import { analyseNetwork, summariseNetwork } from '@foodweb/analysis';
import { INDEX_NAMES, followNetwork } from '@foodweb/analysis/internal';
import { openContext } from '../input/context.ts';
import { Flags } from '../input/flags.ts';
import { runSettings } from '../input/run-settings.ts';
import { Output } from '../output/output.ts';
import { showActivity, shownStage } from '../progress/progress.ts';
import { recipeOf } from '../recipe.ts';

const SHORTER = 'To shorten it, lower --runs or --years.';

export async function execute(flags: Flags): Promise<void> {
  const context = await openContext(flags);
  const { webs, registry } = context;
  flags.needs('model', ['runs', 'years', 'step', 'noise', 'forcing']);
  const model = flags.text('model');
  const settings = { ...runSettings(context), runs: flags.whole('runs', 1) };
  const output = new Output(flags, { ...recipeOf(context), settings });
  showActivity('Measuring the web');
  const network =
    model === undefined
      ? analyseNetwork(webs[0])
      : followNetwork(
          webs[0],
          { ...settings, model: registry.resolve(model) },
          shownStage(SHORTER),
        );
  await output.deliver({
    summary: summariseNetwork(webs[0], network),
    json: network,
    table: () => [
      ['time', ...INDEX_NAMES, ...Object.keys(network.motifs)],
      ...(network.throughTime ?? [{ ...network, time: 0 }]).map((state) => [
        state.time,
        ...INDEX_NAMES.map((name) => state[name]),
        ...Object.values(state.motifs),
      ]),
    ],
    evidence: (report) => report.networkEvidence(webs[0], network),
  });
}
