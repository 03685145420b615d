import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, isInputError, listOf } from '@foodweb/core';
import { shellWords } from '@foodweb/core/internal/provenance';
import type { JobSpec } from '../experiments/experiment.ts';
import { fileError } from '../input/files.ts';
import type { Flags } from '../input/flags.ts';
import { printNote } from '../output/terminal.ts';
import { showActivity, showTasks } from '../progress/progress.ts';
import { directive } from './sbatch-options.ts';
import { awaitJob, isQueued, jobName, jobText, readJob, submitAndWait } from './sbatch.ts';
import { type Shard, jobId, verifyShard } from './shard-file.ts';
import { askedWorkers } from './worker-count.ts';

const LOG_LINES = 8;
const LOOK_MS = 1000;
const COUNT_MS = 5000;
/** A shared file system can show a file late: NFS by up to a minute. After a failure, some will never come. */
const PATIENCE_MS = { afterSuccess: 90_000, otherwise: 15_000 };

/** A job's shards as a Slurm job array. Their files are named for the job, so a second try finds them. */
export class SlurmArray {
  private readonly spec: JobSpec;
  private readonly count: number;
  private readonly flags: Flags;
  private readonly folder: string;
  private readonly stem: string;
  /** Holds Slurm's id and cluster for the last array that was submitted. */
  private readonly jobFile: string;
  private readonly directives: readonly string[];
  /** The shards that have been found whole, by number. */
  private readonly whole: Map<number, Shard> = new Map();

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
    const workers = askedWorkers(this.flags);
    const checkpoint = this.flags.all('checkpoint').flatMap((folder) => ['--checkpoint', folder]);
    const foodweb = shellWords([
      process.execPath,
      process.argv[1],
      ...this.spec.command,
      ...checkpoint,
    ]);
    return [
      '#!/bin/sh',
      `#SBATCH --job-name=foodweb-${this.spec.kind}`,
      // Tasks that share one log must not wipe out each other's last words.
      '#SBATCH --open-mode=append',
      `#SBATCH --array=${shards.length === this.count ? `1-${this.count}` : shards.join(',')}`,
      ...(workers === undefined ? [] : [`#SBATCH --cpus-per-task=${workers}`]),
      ...this.directives,
      'set -e',
      `cd ${shellWords([process.cwd()])}`,
      `mkdir -p ${shellWords([this.folder])}`,
      // The user's options and variables may send errors anywhere, under a name that only Slurm knows.
      `readlink /proc/$$/fd/2 > ${shellWords([this.stem])}"$SLURM_ARRAY_TASK_ID.log-path" || true`,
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
    if (await this.awaitEarlier()) await this.lookFor(PATIENCE_MS.otherwise);
    else await this.survey();
    const wanted = this.missing();
    if (wanted.length < this.count)
      printNote(`Reusing ${this.whole.size} of ${this.count} shards from ${this.folder}.`);
    if (wanted.length > 0) {
      const succeeded = await this.submit(wanted);
      await this.lookFor(succeeded ? PATIENCE_MS.afterSuccess : PATIENCE_MS.otherwise);
    }
    const failed = this.missing();
    if (failed.length === 0) return [...this.whole.values()];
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

  private missing(): number[] {
    return this.shards().filter((number) => !this.whole.has(number));
  }

  /** The missing shards that now have a file. To list the folder also makes NFS look afresh. */
  private arrived(): number[] {
    const names = new Set(existsSync(this.folder) ? readdirSync(this.folder) : []);
    return this.missing().filter((number) => names.has(basename(this.pathOf(number))));
  }

  private async survey(): Promise<void> {
    const job = jobId(this.spec);
    for (const number of this.arrived()) {
      const shard = await verifyShard(this.pathOf(number)).catch((error: unknown) => {
        if (!isInputError(error)) throw error;
      });
      if (shard?.job === job && shard.shard === number && shard.of === this.count)
        this.whole.set(number, shard);
    }
  }

  private async lookFor(patience: number): Promise<void> {
    showActivity('Looking for the shards');
    const deadline = performance.now() + patience;
    await this.survey();
    while (this.whole.size < this.count && performance.now() < deadline) {
      await sleep(LOOK_MS);
      await this.survey();
    }
  }

  /** A second try must not submit again what the first has left running. Says whether it waited. */
  private async awaitEarlier(): Promise<boolean> {
    showActivity('Asking Slurm');
    const job = readJob(textOf(this.jobFile));
    if (job === undefined || !(await isQueued(job))) return false;
    printNote(`Waiting for ${jobName(job)}, which an earlier try submitted.`);
    await this.counting(awaitJob(job));
    return true;
  }

  /** Says whether every task succeeded. */
  private async submit(shards: readonly number[]): Promise<boolean> {
    for (const shard of shards)
      for (const extension of ['log', 'log-path'])
        rmSync(this.pathOf(shard, extension), { force: true });
    const logsElsewhere = this.flags
      .all('sbatch')
      .some((option) => /(?:^|\s)(?:-o|--output)/.test(option));
    const options = logsElsewhere ? [] : [`--output=${this.stem.replaceAll('%', '%%')}%a.log`];
    return this.counting(
      submitAndWait(this.script(shards), options, (job) => {
        writeFileSync(this.jobFile, jobText(job));
        printNote(
          `Submitted ${shards.length} of ${this.count} shards as ${jobName(job)}, and waiting.`,
        );
      }),
    );
  }

  /** Shows how many shards have come, while the array runs. */
  private async counting<Result>(waiting: Promise<Result>): Promise<Result> {
    const earlier = this.whole.size;
    const counter = showTasks('Waiting for Slurm', { count: this.count - earlier, earlier });
    const timer = setInterval(
      () => counter.add(this.arrived().length - counter.finished()),
      COUNT_MS,
    );
    return waiting.finally(() => clearInterval(timer));
  }

  private endOfLog(shard: number): string {
    const noted = textOf(this.pathOf(shard, 'log-path'));
    const path = [noted, this.pathOf(shard, 'log')].find((log) => textOf(log) !== '');
    if (path === undefined) return '';
    return `\n${path} ends:\n${textOf(path).split('\n').slice(-LOG_LINES).join('\n')}`;
  }
}

/** Empty if there is no such file to read. */
function textOf(path: string): string {
  try {
    return statSync(path).isFile() ? readFileSync(path, 'utf8').trim() : '';
  } catch {
    return '';
  }
}
