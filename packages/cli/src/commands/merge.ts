import { InputError, isInputError, listOf } from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import { shellWords } from '@foodweb/core/internal/provenance';
import { buildJob, experimentNamed } from '../execution/build-job.ts';
import { nodeVersions } from '../execution/node-versions.ts';
import { type Shard, verifyShard } from '../execution/shard-file.ts';
import { readParts } from '../execution/stored-parts.ts';
import type { JobSpec } from '../experiments/experiment.ts';
import type { Flags } from '../input/flags.ts';
import { digestsOf, loadRegistry, stampOf } from '../input/plugins.ts';
import { shardPaths } from '../input/shard-paths.ts';
import { Output } from '../output/output.ts';
import { warn } from '../output/terminal.ts';
import { showActivity, showTasks } from '../progress/progress.ts';
import { VERSION } from '../version.ts';

export async function execute(flags: Flags): Promise<void> {
  const paths = flags.operands.flatMap(shardPaths);
  const shards = await completeSet(paths);
  const [{ spec }] = shards;
  const registry = await loadRegistry(flags.all('plugin'));
  refuseOtherPlugins(spec, flags.all('plugin'));
  if (spec.version !== VERSION)
    warn(`These shards were made by foodweb ${spec.version}, and are merged by ${VERSION}.`);
  const experiment = await experimentNamed(spec.kind);
  const output = new Output(flags.withOperands(paths), spec, experiment.defaultOut);
  output.recordNode(nodeVersions(shards));
  showActivity('Calibrating');
  const job = buildJob(experiment, spec, registry);
  await experiment.deliver({ spec, job, parts: readParts(shards, job) }, output);
}

/** Plugins come from the flag, and never from a path in a shard: a data file must not choose code to run. */
function refuseOtherPlugins({ plugins }: JobSpec, given: readonly string[]): void {
  if (plugins.length === 0 || digestsOf(plugins) === digestsOf(given.map(stampOf))) return;
  const wanted = shellWords(plugins.flatMap(({ path }) => ['--plugin', path]));
  throw new InputError(
    given.length === 0
      ? `These shards were made with ${wanted}. Give that to merge too.`
      : `These shards were made with ${wanted}, and what was given differs. Use the plugins as they were then, or run the shards again.`,
  );
}

function familyOf({ job, of, tasks }: Shard): string {
  return `${job}/${tasks === undefined ? of : 'checkpoint'}`;
}

/** The shards, if they are all of one job and each is there once. */
async function completeSet(paths: readonly string[]): Promise<Shard[]> {
  const problems: string[] = [];
  const whole: Shard[] = [];
  const counter = showTasks('Checking the shards', { count: paths.length, workers: 1 });
  for (const path of paths) {
    try {
      const shard = await verifyShard(path);
      if (shard.spec.preliminary !== true) whole.push(shard);
    } catch (error) {
      if (!isInputError(error)) throw error;
      problems.push(error.message);
    }
    counter.add(1);
  }
  const families = new Map<string, Shard[]>();
  for (const shard of whole) {
    const kin = families.get(familyOf(shard)) ?? [];
    kin.push(shard);
    families.set(familyOf(shard), kin);
  }
  const [family = []] = [...families.values()].toSorted((a, b) => b.length - a.length);
  for (const { path } of whole.filter((shard) => familyOf(shard) !== familyOf(family[0])))
    problems.push(`${path} is from another job than ${family[0].path}.`);
  if (family.at(0)?.tasks === undefined) problems.push(...gapsAndRepeats(family));
  refuseProblems(problems);
  if (family.length === 0)
    throw new InputError('This checkpoint is unfinished. Run its command again to finish it.');
  return family.toSorted((one, other) => one.shard - other.shard);
}

function gapsAndRepeats(family: readonly Shard[]): string[] {
  const problems: string[] = [];
  const count = family.at(0)?.of ?? 0;
  const copies = Array.from({ length: count }, (): Shard[] => []);
  for (const shard of family) copies[shard.shard - 1].push(shard);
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
  return problems;
}
