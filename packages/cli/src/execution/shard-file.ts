import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import type { Job } from '@foodweb/analysis/internal';
import { InputError } from '@foodweb/core';
import type { JobSpec } from '../experiments/experiment.ts';
import { fileError } from '../input/files.ts';
import { digestsOf } from '../input/plugins.ts';
import { writeWhole } from '../output/whole-file.ts';
import type { Share } from './pool.ts';

/** A shard is lines of text: this header as JSON, then each part in base64, then a SHA-256 of all that. */
interface ShardHeader extends Share {
  readonly foodwebShard: number;
  readonly job: string;
  readonly layout: Job['layout'];
  readonly spec: JobSpec;
}

export interface Shard extends ShardHeader {
  readonly path: string;
}

/** It covers the shape of every job's parts. test/stored holds shards that later versions must merge. */
const SHARD_FORMAT = 1;

/** The same for the same work, wherever its files lie and however its flags were ordered. */
export function jobId({ version, kind, models, plugins, webs, settings }: JobSpec): string {
  return createHash('sha256')
    .update(JSON.stringify([version, kind, models, digestsOf(plugins), webs, settings]))
    .digest('hex')
    .slice(0, 16);
}

export async function writeShard(
  path: string,
  spec: JobSpec,
  { layout }: Job,
  share: Share,
  parts: AsyncIterable<unknown>,
): Promise<void> {
  const header: ShardHeader = {
    foodwebShard: SHARD_FORMAT,
    job: jobId(spec),
    ...share,
    layout,
    spec,
  };
  const hash = createHash('sha256');
  const line = (text: string): string => {
    hash.update(text);
    return `${text}\n`;
  };
  async function* lines(): AsyncGenerator<string> {
    yield line(JSON.stringify(header));
    for await (const part of parts) yield line(serialize(part).toString('base64'));
    yield `${hash.digest('hex')}\n`;
  }
  await writeWhole(path, lines());
}

async function* linesOf(path: string): AsyncGenerator<string, void> {
  let rest = '';
  try {
    for await (const chunk of createReadStream(path, 'utf8')) {
      const lines = String(chunk).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      yield* lines;
    }
  } catch (error) {
    throw fileError(error, 'read', path);
  }
  if (rest !== '') yield rest;
}

/** Reads a shard through, and returns its header if it is whole. */
export async function verifyShard(path: string): Promise<Shard> {
  const hash = createHash('sha256');
  let first = '';
  let last = '';
  for await (const line of linesOf(path)) {
    hash.update(last);
    first ||= line;
    last = line;
    if (!first.startsWith('{"foodwebShard":')) throw new InputError(`${path} is not a shard.`);
  }
  if (last !== hash.digest('hex'))
    throw new InputError(`${path} is truncated or damaged. Run that shard again.`);
  const header: ShardHeader = JSON.parse(first);
  if (header.foodwebShard !== SHARD_FORMAT) {
    throw new InputError(
      `${path} is a shard of format ${header.foodwebShard}, but this foodweb reads format ${SHARD_FORMAT}. Merge it with the version that wrote it.`,
    );
  }
  return { ...header, path };
}

/** The parts of a job, in order, from its verified shards, in theirs. */
export async function* readParts<Part>(
  shards: readonly Shard[],
  { size, layout }: Job<Part>,
): AsyncGenerator<Part> {
  const other = shards.find((shard) => JSON.stringify(shard.layout) !== JSON.stringify(layout));
  if (other !== undefined)
    throw new InputError(
      `${other.path} does not suit the job as it is set up here: a default has changed, or a model that ran is now skipped. Merge it with foodweb ${other.spec.version}, where it was made.`,
    );
  const paths = shards.map(({ path }) => path);
  const readers = paths.slice(0, size).map(linesOf);
  try {
    await Promise.all(readers.map(async (reader) => reader.next()));
    for (let index = 0; index < size; index++) {
      const line = await readers[index % paths.length].next();
      if (line.done === true)
        throw new InputError(`${paths[index % paths.length]} changed while it was read.`);
      const part: Part = deserialize(Buffer.from(line.value, 'base64'));
      yield part;
    }
  } finally {
    await Promise.all(readers.map(async (reader) => reader.return()));
  }
}
