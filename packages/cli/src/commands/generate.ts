import { nicheWeb, withBalancedTraits, withBodyMasses } from '@foodweb/analysis';
import { InputError } from '@foodweb/core';
import { Flags } from '../input/flags.ts';
import { deliverWeb } from '../output/web-output.ts';
import type { Invocation } from '../program.ts';

export async function execute(invocation: Invocation): Promise<void> {
  const flags = new Flags(invocation);
  const [kind] = invocation.operands;
  if (kind !== 'niche')
    throw new InputError(`There is no kind of web "${kind}". The only one is "niche".`);
  const seed = flags.whole('seed', -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  let web = nicheWeb({
    species: flags.whole('species', 2) ?? 20,
    connectance: flags.number('connectance') ?? 0.15,
    seed,
  });
  if (flags.has('bodyMasses') || flags.has('balanced')) web = withBodyMasses(web, seed);
  if (flags.has('balanced')) web = withBalancedTraits(web, seed);
  await deliverWeb(web, flags);
}
