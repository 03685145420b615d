import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, isInputError, listOf } from '@foodweb/core';
import type { JobSpec } from '../experiments/experiment.ts';
import { shellWords } from '../input/command-line.ts';
import { fileError } from '../input/files.ts';
import type { Flags } from '../input/flags.ts';
import { printable } from '../output/terminal.ts';
import { awaitJob, directive, isQueued, submitAndWait } from './sbatch.ts';
import { type Shard, jobId, verifyShard } from './shard-file.ts';

const LOG_LINES = 8;

/** A job's shards as a Slurm job array. Their files are named for the job, so a second try finds them. */
export class SlurmArray {
  private readonly spec: JobSpec;
  private readonly count: number;
  private readonly flags: Flags;
  private readonly folder: string;
  private readonly stem: string;
  /** Holds Slurm's id for the last array that was submitted. */
  private readonly jobFile: string;
  private readonly directives: readonly string[];

  constructor(spec: JobSpec, count: number, flags: Flags) {
    this.spec = spec;
    this.count = count;
    this.flags = flags;
    this.folder = resolve(flags.text('shardDir') ?? 'foodweb-shards');
    this.stem = join(this.folder, `${spec.kind}-${jobId(spec)}-of-${count}-`);
    this.jobFile = `${this.stem}job`;
    this.directives = flags.all('sbatch').map(directive);
  }

  script(shards: readonly number[] = this.shards()): string {
    const workers = this.flags.whole('workers', 1);
    const foodweb = shellWords([process.execPath, process.argv[1], ...this.spec.command]);
    return [
      '#!/bin/sh',
      `#SBATCH --job-name=foodweb-${this.spec.kind}`,
      `#SBATCH --array=${shards.length === this.count ? `1-${this.count}` : shards.join(',')}`,
      ...(workers === undefined ? [] : [`#SBATCH --cpus-per-task=${workers}`]),
      ...this.directives,
      'set -e',
      `cd ${shellWords([process.cwd()])}`,
      `mkdir -p ${shellWords([this.folder])}`,
      `exec ${foodweb} --workers "\${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/${this.count}" --out ${shellWords([this.stem])}"$SLURM_ARRAY_TASK_ID.shard"`,
      `# When all have finished: foodweb merge ${shellWords([this.stem])}*.shard ${shellWords(this.spec.plugins.flatMap(({ path }) => ['--plugin', path]))}`.trimEnd(),
      '',
    ].join('\n');
  }

  /** Submits the shards that are missing, waits, and returns them all. */
  async complete(): Promise<Shard[]> {
    try {
      mkdirSync(this.folder, { recursive: true });
    } catch (error) {
      throw fileError(error, 'create', this.folder);
    }
    await this.awaitEarlier();
    const wanted = (await this.survey()).missing;
    if (wanted.length < this.count)
      console.error(
        `Reusing ${this.count - wanted.length} of ${this.count} shards from ${printable(this.folder)}.`,
      );
    if (wanted.length > 0) await this.submit(wanted);
    const { whole, missing: failed } = await this.survey();
    if (failed.length === 0) return whole;
    throw new InputError(
      `${failed.length === 1 ? 'Shard' : 'Shards'} ${listOf(failed.map(String))} of ${this.count} did not finish. The same command again redoes only what is missing.${this.endOfLog(failed[0])}`,
    );
  }

  private shards(): number[] {
    return Array.from({ length: this.count }, (_, k) => k + 1);
  }

  private pathOf(shard: number, extension: string = 'shard'): string {
    return `${this.stem}${shard}.${extension}`;
  }

  /** The shards that are there and whole, and the numbers of the rest. */
  private async survey(): Promise<{ whole: Shard[]; missing: number[] }> {
    const [whole, job]: [Shard[], string] = [[], jobId(this.spec)];
    const missing: number[] = [];
    for (const number of this.shards()) {
      const shard = await verifyShard(this.pathOf(number)).catch((error: unknown) => {
        if (!isInputError(error)) throw error;
      });
      if (shard?.job === job && shard.shard === number && shard.of === this.count)
        whole.push(shard);
      else missing.push(number);
    }
    return { whole, missing };
  }

  /** A second try must not submit again what the first has left running. */
  private async awaitEarlier(): Promise<void> {
    const id = existsSync(this.jobFile) ? readFileSync(this.jobFile, 'utf8') : '';
    if (!/^\d+$/.test(id) || !(await isQueued(id))) return;
    console.error(`Waiting for Slurm job ${id}, which an earlier try submitted.`);
    await awaitJob(id);
  }

  private async submit(shards: readonly number[]): Promise<void> {
    for (const shard of shards) rmSync(this.pathOf(shard, 'log'), { force: true });
    const logsElsewhere = this.flags
      .all('sbatch')
      .some((option) => /^(?:-o|--output)/.test(option));
    const options = logsElsewhere ? [] : [`--output=${this.stem.replaceAll('%', '%%')}%a.log`];
    await submitAndWait(this.script(shards), options, (id) => {
      writeFileSync(this.jobFile, id);
      console.error(
        `Submitted ${shards.length} of ${this.count} shards as Slurm job ${id}, and waiting.`,
      );
    });
  }

  private endOfLog(shard: number): string {
    const path = this.pathOf(shard, 'log');
    const text = existsSync(path) ? readFileSync(path, 'utf8').trim() : '';
    return text === '' ? '' : `\n${path} ends:\n${text.split('\n').slice(-LOG_LINES).join('\n')}`;
  }
}
