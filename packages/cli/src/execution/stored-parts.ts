import type { Job } from '@foodweb/analysis/internal';
import { InputError } from '@foodweb/core';
import { showActivity, showTasks } from '../progress/progress.ts';
import { type Shard, decodePart, encodedParts } from './shard-file.ts';
import { tasksIn } from './share.ts';

/** One shard, read from its start to its end. It is opened at the first reading. */
interface Source {
  readonly path: string;
  readonly tasks: readonly number[];
  readonly lines: AsyncGenerator<string, void>;
  position: number;
}

/** The parts that some verified shards hold of a job. They must be read in rising order. */
export class StoredParts<Part> {
  private readonly sources: Source[] = [];
  private readonly sourceOf: Map<number, Source> = new Map();

  constructor(shards: readonly Shard[], { size, layout }: Job<Part>) {
    for (const shard of shards) {
      const { path, spec, tasks = tasksIn(shard, size) } = shard;
      if (JSON.stringify(shard.layout) !== JSON.stringify(layout))
        throw new InputError(
          `${path} does not suit the job as it is set up here: a default has changed, or a model that ran is now skipped. Use it with foodweb ${spec.version}, where it was made.`,
        );
      const source = { path, tasks, lines: encodedParts(shard), position: 0 };
      this.sources.push(source);
      for (const task of tasks) this.sourceOf.set(task, source);
    }
  }

  count(): number {
    return this.sourceOf.size;
  }

  has(task: number): boolean {
    return this.sourceOf.has(task);
  }

  async read(task: number): Promise<Part> {
    const source = this.sourceOf.get(task);
    if (source === undefined) throw new Error(`No shard holds task ${task}.`);
    const { path, tasks, lines } = source;
    let line = await lines.next();
    // Parts are passed over if another shard holds them too, or if they are not of this share.
    while (line.done !== true && tasks[source.position] !== task) {
      line = await lines.next();
      source.position++;
    }
    if (line.done === true) throw new InputError(`${path} changed while it was read.`);
    source.position++;
    if (source.position === tasks.length) await lines.return();
    return decodePart(line.value);
  }

  async close(): Promise<void> {
    await Promise.all(this.sources.map(async ({ lines }) => lines.return()));
  }
}

/** All the parts of a job, in order, from its verified shards. */
export async function* readParts<Part>(
  shards: readonly Shard[],
  job: Job<Part>,
): AsyncGenerator<Part> {
  const stored = new StoredParts(shards, job);
  if (stored.count() < job.size)
    throw new InputError(
      `This checkpoint holds ${stored.count()} of the job's ${job.size} parts. Run its command again to finish it.`,
    );
  const counter = showTasks('Merging', { count: job.size, workers: 1 });
  try {
    for (let task = 0; task < job.size; task++) {
      yield await stored.read(task);
      counter.add(1);
    }
  } finally {
    await stored.close();
  }
  showActivity('Finishing');
}
