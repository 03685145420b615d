import { type Hash, createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import type { Job } from '@foodweb/analysis/internal';
import { InputError } from '@foodweb/core';
import type { JobSpec } from '../experiments/experiment.ts';
import { fileError } from '../input/files.ts';
import { digestsOf } from '../input/plugins.ts';
import { writeWhole } from '../output/whole-file.ts';
import { type Share, WHOLE_JOB } from './share.ts';

/** A shard is lines of text: this header as JSON, then each part in base64, then a SHA-256 of all that. */
interface ShardHeader extends Share {
  readonly foodwebShard: number;
  readonly job: string;
  readonly layout: Job['layout'];
  readonly spec: JobSpec;
  /** A checkpoint's shard holds whichever tasks had finished. These are their numbers, in rising order. */
  readonly tasks?: readonly number[];
}

export interface Shard extends ShardHeader {
  readonly path: string;
}

export class DamagedShardError extends InputError {}

/** It covers the shape of every job's parts. test/stored holds shards that later versions must merge. */
const SHARD_FORMAT = 1;
/** The same, with `tasks`, which a reader of format 1 would overlook. */
const LISTED_FORMAT = 2;

/** The same for the same work, wherever its files lie and however its flags were ordered. */
export function jobId({ version, kind, models, plugins, webs, settings }: JobSpec): string {
  // A web's name may be that of its file.
  const unnamed = webs.map((web) => ({ ...web, name: undefined }));
  return createHash('sha256')
    .update(JSON.stringify([version, kind, models, digestsOf(plugins), unnamed, settings]))
    .digest('hex')
    .slice(0, 16);
}

/** Makes the lines of one shard, in their order. */
class ShardLines {
  private readonly hash: Hash = createHash('sha256');

  header(header: ShardHeader): string {
    return this.line(JSON.stringify(header));
  }

  part(encoded: string): string {
    return this.line(encoded);
  }

  checksum(): string {
    return `${this.hash.digest('hex')}\n`;
  }

  private line(text: string): string {
    this.hash.update(text);
    return `${text}\n`;
  }
}

export function encodePart(part: unknown): string {
  return serialize(part).toString('base64');
}

export async function writeShard(
  path: string,
  spec: JobSpec,
  { layout }: Job,
  share: Share,
  parts: AsyncIterable<unknown>,
): Promise<void> {
  const lines = new ShardLines();
  async function* text(): AsyncGenerator<string> {
    yield lines.header({ foodwebShard: SHARD_FORMAT, job: jobId(spec), ...share, layout, spec });
    for await (const part of parts) yield lines.part(encodePart(part));
    yield lines.checksum();
  }
  await writeWhole(path, text());
}

/** The text of a shard that holds some encoded parts, by their tasks' numbers. */
export function* listedShard(
  spec: JobSpec,
  { layout }: Job,
  parts: ReadonlyMap<number, string>,
): Generator<string> {
  const lines = new ShardLines();
  const sorted = [...parts].toSorted(([one], [other]) => one - other);
  const tasks = sorted.map(([task]) => task);
  const job = jobId(spec);
  yield lines.header({ foodwebShard: LISTED_FORMAT, job, ...WHOLE_JOB, layout, spec, tasks });
  for (const [, encoded] of sorted) yield lines.part(encoded);
  yield lines.checksum();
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
    if (!first.startsWith('{"foodwebShard":'))
      throw new DamagedShardError(`${path} is not a shard.`);
  }
  if (last !== hash.digest('hex'))
    throw new DamagedShardError(`${path} is truncated or damaged. Run that shard again.`);
  const header: ShardHeader = JSON.parse(first);
  if (![SHARD_FORMAT, LISTED_FORMAT].includes(header.foodwebShard)) {
    throw new InputError(
      `${path} is a shard of format ${header.foodwebShard}, but this foodweb reads formats ${SHARD_FORMAT} and ${LISTED_FORMAT}. Merge it with the version that wrote it.`,
    );
  }
  return { ...header, path };
}

/** The parts of a verified shard, still encoded. Its checksum follows them. */
export async function* encodedParts({ path }: Shard): AsyncGenerator<string, void> {
  let isHeader = true;
  for await (const line of linesOf(path)) {
    if (!isHeader) yield line;
    isHeader = false;
  }
}

export function decodePart<Part>(encoded: string): Part {
  return deserialize(Buffer.from(encoded, 'base64'));
}
