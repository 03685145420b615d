import { spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, isInputError } from '@foodweb/core';
import { listOf } from '@foodweb/core/internal';
import { shellWords } from '../input/command-line.ts';
import { fileError } from '../input/files.ts';
import type { Flags } from '../input/flags.ts';
import type { JobSpec } from './job-spec.ts';
import { jobId, verifyShard } from './shard-file.ts';

/** A job's shards as a Slurm job array. Their files are named for the job, so a second try finds them. */
export class SlurmArray {
  private readonly spec: JobSpec;
  private readonly count: number;
  private readonly flags: Flags;
  private readonly folder: string;
  private readonly stem: string;

  constructor(spec: JobSpec, count: number, flags: Flags) {
    this.spec = spec;
    this.count = count;
    this.flags = flags;
    this.folder = resolve(flags.text('shardDir') ?? 'foodweb-shards');
    this.stem = join(this.folder, `${spec.kind}-${jobId(spec)}-of-${count}-`);
    const broken = flags.all('sbatch').find((option) => !/^-[^\n\r]+$/.test(option));
    if (broken !== undefined)
      throw new InputError(
        `--sbatch takes one option on one line, as in --sbatch=--time=60, not "${broken}".`,
      );
  }

  script(shards: readonly number[] = this.shards()): string {
    const workers = this.flags.whole('workers', 1);
    const foodweb = shellWords([process.execPath, process.argv[1], ...this.spec.command]);
    return [
      '#!/bin/sh',
      `#SBATCH --job-name=foodweb-${this.spec.kind}`,
      `#SBATCH --array=${shards.length === this.count ? `1-${this.count}` : shards.join(',')}`,
      ...(workers === undefined ? [] : [`#SBATCH --cpus-per-task=${workers}`]),
      ...this.flags.all('sbatch').map((option) => `#SBATCH ${option}`),
      'set -e',
      `cd ${shellWords([process.cwd()])}`,
      `mkdir -p ${shellWords([this.folder])}`,
      `exec ${foodweb} --workers "\${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/${this.count}" --out ${shellWords([this.stem])}"$SLURM_ARRAY_TASK_ID.shard"`,
      '',
    ].join('\n');
  }

  /** Submits the shards that are missing, waits, and returns the paths of all. */
  async complete(): Promise<string[]> {
    try {
      mkdirSync(this.folder, { recursive: true });
    } catch (error) {
      throw fileError(error, 'create', this.folder);
    }
    const wanted = await this.missing();
    if (wanted.length > 0) {
      console.error(
        `Submitting ${wanted.length} of ${this.count} shards to Slurm, and waiting. Logs go to ${this.folder}.`,
      );
      await this.submit(this.script(wanted));
    }
    const failed = await this.missing();
    if (failed.length === 0) return this.shards().map((shard) => this.pathOf(shard));
    throw new InputError(
      `Shard ${listOf(failed.map(String))} of ${this.count} did not finish. See the logs in ${this.folder}. The same command again redoes only what is missing.`,
    );
  }

  private shards(): number[] {
    return Array.from({ length: this.count }, (_, k) => k + 1);
  }

  private pathOf(shard: number): string {
    return `${this.stem}${shard}.shard`;
  }

  private async missing(): Promise<number[]> {
    const missing: number[] = [];
    for (const shard of this.shards()) {
      try {
        const header = await verifyShard(this.pathOf(shard));
        if (header.job !== jobId(this.spec) || header.shard !== shard || header.of !== this.count)
          missing.push(shard);
      } catch (error) {
        if (!isInputError(error)) throw error;
        missing.push(shard);
      }
    }
    return missing;
  }

  /** A task that fails also makes sbatch fail, so only a job that was never accepted is an error here. */
  private async submit(script: string): Promise<void> {
    const sbatch = spawn('sbatch', ['--wait', '--parsable'], { cwd: this.folder });
    let [job, complaint] = ['', ''];
    sbatch.stdout.on('data', (text: Buffer) => (job += text.toString()));
    sbatch.stderr.on('data', (text: Buffer) => (complaint += text.toString()));
    sbatch.stdin.on('error', () => undefined).end(script);
    const cancel = (): never => {
      sbatch.kill();
      if (job !== '')
        spawn('scancel', [job.trim().split(';')[0]], { detached: true, stdio: 'ignore' });
      return process.exit(130);
    };
    process.once('SIGINT', cancel);
    try {
      await new Promise((done, fail) => {
        sbatch
          .on('error', () =>
            fail(
              new InputError('sbatch was not found. Use a Slurm login node, or --print-script.'),
            ),
          )
          .on('close', done);
      });
    } finally {
      process.off('SIGINT', cancel);
    }
    if (job === '') throw new InputError(`Slurm refused the job. ${complaint.trim()}`);
  }
}
