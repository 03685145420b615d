import { InputError, isInputError, listOf, refuseProblems } from '@foodweb/core';
import { isKind } from '../execution/job-spec.ts';
import type { Stage } from '../execution/launch.ts';
import { type ShardHeader, readParts, verifyShard } from '../execution/shard-file.ts';
import { Flags } from '../input/flags.ts';
import { loadRegistry } from '../input/plugins.ts';
import { refuseOverwritingInput } from '../output/output.ts';
import type { Invocation } from '../program.ts';
import * as compare from './compare.ts';
import * as fit from './fit.ts';
import * as power from './power.ts';
import * as run from './run.ts';
import * as sweep from './sweep.ts';

type Shard = ShardHeader & { readonly path: string };

export async function execute(invocation: Invocation): Promise<void> {
  const flags = new Flags(invocation);
  refuseOverwritingInput(flags.text('out') ?? '', ['merge', ...invocation.operands]);
  const shards = await completeSet(invocation.operands);
  // Plugins come from the flag, and never from a path in a shard: a data file must not choose code to run.
  const registry = await loadRegistry(flags.all('plugin'));
  const stage: Stage = {
    flags,
    registry,
    parts: (job) =>
      readParts(
        shards.map(({ path }) => path),
        job.size,
      ),
  };
  const { spec } = shards[0];
  if (isKind(spec, 'run')) return run.present(spec, stage);
  if (isKind(spec, 'compare')) return compare.present(spec, stage);
  if (isKind(spec, 'power')) return power.present(spec, stage);
  if (isKind(spec, 'sweep')) return sweep.present(spec, stage);
  if (isKind(spec, 'fit')) return fit.present(spec, stage);
  throw new InputError(`Shards of ${spec.kind} cannot be merged.`);
}

/** The shards in order, if they are all of one job and each is there once. */
async function completeSet(paths: readonly string[]): Promise<Shard[]> {
  const problems: string[] = [];
  const whole: Shard[] = [];
  for (const path of paths) {
    try {
      whole.push({ ...(await verifyShard(path)), path });
    } catch (error) {
      if (!isInputError(error)) throw error;
      problems.push(error.message);
    }
  }
  const kin = (one: Shard): Shard[] =>
    whole.filter(({ job, of }) => job === one.job && of === one.of);
  const family = whole
    .map(kin)
    .reduce((largest, next) => (next.length > largest.length ? next : largest), []);
  for (const { path } of whole.filter((shard) => !family.includes(shard)))
    problems.push(`${path} is from another job than ${family[0].path}.`);
  const count = family.at(0)?.of ?? 0;
  const copies = Array.from({ length: count }, (_, k) =>
    family.filter(({ shard }) => shard === k + 1),
  );
  const missing = copies.flatMap(({ length }, k) => (length === 0 ? [`${k + 1}/${count}`] : []));
  if (missing.length > 0)
    problems.push(
      `${missing.length === 1 ? 'A shard is' : 'Shards are'} missing: ${listOf(missing, 40)}.`,
    );
  for (const same of copies.filter(({ length }) => length > 1)) {
    problems.push(
      `Shard ${same[0].shard}/${count} is repeated, in ${listOf(same.map(({ path }) => path))}.`,
    );
  }
  refuseProblems(problems);
  return copies.flat();
}
