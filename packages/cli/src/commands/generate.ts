import { nicheWeb } from '@foodweb/analysis';
import { InputError } from '@foodweb/core';
import { SEEDS } from '@foodweb/core/internal/validation';
import type { Flags } from '../input/flags.ts';
import { deliverWeb } from '../output/web-output.ts';
import { showActivity } from '../progress/progress.ts';

export async function execute(flags: Flags): Promise<void> {
  const [kind] = flags.operands;
  if (kind !== 'niche')
    throw new InputError(`There is no kind of web "${kind}". The only one is "niche".`);
  showActivity('Generating the web');
  const web = nicheWeb({
    species: flags.whole('species', 2),
    connectance: flags.number('connectance'),
    seed: flags.number('seed', SEEDS),
    traits: (['balanced', 'bodyMasses'] as const).find((name) => flags.has(name)),
  });
  await deliverWeb(web, flags, []);
}
