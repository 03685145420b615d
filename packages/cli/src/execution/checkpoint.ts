import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@foodweb/core';
import { shellWords } from '@foodweb/core/internal/provenance';
import type { JobSpec } from '../experiments/experiment.ts';
import { fileError } from '../input/files.ts';
import { checkDestination } from '../output/destination.ts';
import { warn } from '../output/terminal.ts';
import { showActivity } from '../progress/progress.ts';
import { DamagedShardError, type Shard, jobId, verifyShard } from './shard-file.ts';

/** A folder of small shards, each with the parts that finished in some seconds. */
export interface Checkpoint {
  readonly folder: string;
  /** Those that were there, and whole, at the start. */
  readonly shards: readonly Shard[];
}

const OWN_FILE = /^checkpoint-[\w-]+\.shard$/;

/** Several shards of one job may save to one folder, and no two of them have the same task. */
export function checkpointPath(folder: string, { preliminary }: JobSpec, task: number): string {
  return join(folder, `checkpoint-${preliminary === true ? 'preliminary-' : ''}${task}.shard`);
}

/** Makes the folder, or reads it. It fails now if the folder is another job's or cannot be written. */
export async function openCheckpoint(folder: string, spec: JobSpec): Promise<Checkpoint> {
  showActivity('Reading the checkpoint');
  const job = jobId(spec);
  const shards: Shard[] = [];
  const damaged: string[] = [];
  for (const path of filesIn(folder)) {
    try {
      // Each header repeats the webs, and one copy is enough to hold.
      const shard = await verifyShard(path);
      shards.push({ ...shard, spec: { ...shard.spec, webs: spec.webs } });
    } catch (error) {
      if (!(error instanceof DamagedShardError)) throw error;
      damaged.push(path);
    }
  }
  const other = shards.find((shard) => shard.job !== job || shard.spec.version !== spec.version);
  if (other !== undefined) throw refusal(folder, other.spec, spec);
  checkDestination(checkpointPath(folder, spec, 0), []);
  for (const path of damaged) {
    warn(`${path} is half written or damaged, so its parts are done again.`);
    rmSync(path, { force: true });
  }
  return { folder, shards };
}

function filesIn(folder: string): string[] {
  try {
    mkdirSync(folder, { recursive: true });
    return readdirSync(folder)
      .filter((name) => OWN_FILE.test(name))
      .map((name) => join(folder, name));
  } catch (error) {
    throw fileError(error, 'keep a checkpoint in', folder);
  }
}

function refusal(folder: string, saved: JobSpec, wanted: JobSpec): InputError {
  const command = shellWords(['foodweb', ...saved.command]);
  const owner =
    saved.version === wanted.version
      ? 'of another job'
      : `of foodweb ${saved.version}, and this is ${wanted.version}`;
  const isSameCommand = command === shellWords(['foodweb', ...wanted.command]);
  const cause =
    isSameCommand && saved.version === wanted.version ? 'A file that it reads has changed. ' : '';
  return new InputError(
    `${folder} holds a checkpoint ${owner}. It was made by:\n${command}\n${cause}Choose another folder, or delete that one.`,
  );
}
