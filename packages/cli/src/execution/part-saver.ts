import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import type { Job } from '@foodweb/analysis/internal';
import { messageOf } from '@foodweb/core/internal/validation';
import type { JobSpec } from '../experiments/experiment.ts';
import { fileError } from '../input/files.ts';
import { beforeEnding } from '../output/signals.ts';
import { warn } from '../output/terminal.ts';
import { temporaryFor } from '../output/whole-file.ts';
import { checkpointPath } from './checkpoint.ts';
import { encodePart, listedShard } from './shard-file.ts';

/** The time between files is this share of the time so far, so that a long job makes few. */
const GAP_SHARE = 0.02;
const LEAST_GAP_MS = 500;
const MOST_GAP_MS = 30_000;
const MOST_HELD_CHARACTERS = 1e7;

/** Writes a job's parts to its checkpoint as they finish, and what is left when the process ends. */
export class PartSaver {
  private readonly folder: string;
  private readonly spec: JobSpec;
  private readonly job: Job;
  private readonly release: () => void = beforeEnding(() => this.save());
  private readonly held: Map<number, string> = new Map();
  private heldCharacters: number = 0;
  private nextSave: number = 0;
  private timer: NodeJS.Timeout | undefined;
  private hasFailed: boolean = false;

  constructor(folder: string, spec: JobSpec, job: Job) {
    this.folder = folder;
    this.spec = spec;
    this.job = job;
  }

  add(tasks: readonly number[], parts: readonly unknown[]): void {
    tasks.forEach((task, k) => {
      const encoded = encodePart(parts[k]);
      this.held.set(task, encoded);
      this.heldCharacters += encoded.length;
    });
    const wait = this.nextSave - performance.now();
    if (wait <= 0 || this.heldCharacters > MOST_HELD_CHARACTERS) this.save();
    else this.timer ??= setTimeout(() => this.save(), wait);
  }

  close(): void {
    this.save();
    this.release();
  }

  private save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const [task] = this.held.keys();
    if (task === undefined) return;
    const path = checkpointPath(this.folder, this.spec, task);
    try {
      this.write(path);
    } catch (error) {
      if (!this.hasFailed)
        warn(
          `${messageOf(fileError(error, 'write', path))} The work goes on, but the checkpoint will lack some parts.`,
        );
      this.hasFailed = true;
    }
    this.held.clear();
    this.heldCharacters = 0;
    const now = performance.now();
    this.nextSave = now + Math.min(Math.max(LEAST_GAP_MS, GAP_SHARE * now), MOST_GAP_MS);
  }

  /** It does not wait for the disk. If the power fails, the checksum shows which files to do again. */
  private write(path: string): void {
    const temporary = temporaryFor(path);
    const file = openSync(temporary, 'w');
    try {
      try {
        for (const line of listedShard(this.spec, this.job, this.held)) writeFileSync(file, line);
      } finally {
        closeSync(file);
      }
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  }
}
