import { aggregateWeb, limitFlows, trophicGroups } from '@foodweb/analysis';
import { InputError } from '@foodweb/core';
import { readMapping } from '@foodweb/formats';
import { openContext } from '../input/context.ts';
import { readSource } from '../input/files.ts';
import { Flags } from '../input/flags.ts';
import { deliverWeb } from '../output/web-output.ts';
import { showActivity } from '../progress/progress.ts';

export async function execute(flags: Flags): Promise<void> {
  const { webs, reading, registry } = await openContext(flags, flags.operands, { asStated: true });
  const [web] = webs;
  flags.excludes('groups', ['mapping']);
  const [count, path] = [flags.whole('groups', 1), flags.text('mapping')];
  showActivity('Merging species');
  let mapping: Map<string, string>;
  if (count !== undefined) mapping = trophicGroups(web, count);
  else if (path !== undefined) mapping = readMapping(readSource(path), web, reading);
  else
    throw new InputError(
      'Say how to merge: --groups 10, or --mapping with a table of species and group.',
    );
  const derivedTraits = registry.models().flatMap((model) => model.derivedTraits ?? []);
  const merged = aggregateWeb(web, mapping, derivedTraits);
  const factor = flags.number('maxFlow', { least: 1 });
  await deliverWeb(factor === undefined ? merged : limitFlows(merged, factor), flags);
}
