import { type Status, roughDuration, statusText } from '@foodweb/core/internal/progress';
import { Estimate } from './estimate.ts';
import type { SharedLine } from './shared-line.ts';
import { statusLine } from './status.ts';
import { TaskCounter } from './task-counter.ts';

/** What the command is doing now. */
export interface Activity {
  readonly name: string;
  readonly tasks?: CountedTasks & { readonly memory: SharedArrayBuffer };
}

export interface CountedTasks {
  /** How many are to be done now. */
  readonly count: number;
  /** How many more were done by an earlier try. */
  readonly earlier?: number;
  /** How many are done at once. Without it there is no estimate, as in a cluster's queue. */
  readonly workers?: number;
  /** What to say if they will take long. */
  readonly advice?: string;
}

const FIRST_DRAWN_SECONDS = 0.5;
const FIRST_LOGGED_SECONDS = 5;
const LEAST_GAP_SECONDS = 10;
const MOST_GAP_SECONDS = 300;
/** A new activity, or its first estimate, is logged sooner. */
const NEWS_GAP_SECONDS = 2;
const LONG_SECONDS = 600;

/** Decides what the clock says, and when. Times count from the start of the command. */
export class Reporter {
  /** The width of the terminal. Undefined if standard error is not one. */
  columns: number | undefined;
  private readonly line: Pick<SharedLine, 'draw' | 'print'>;
  private activity: Activity = { name: 'Starting' };
  private began: number = 0;
  private counter: TaskCounter = new TaskCounter();
  private estimate: Estimate | undefined;
  private logged: { status: Status; activity: Activity } | undefined;
  private advised: boolean = false;

  constructor(line: Pick<SharedLine, 'draw' | 'print'>, columns: number | undefined) {
    this.line = line;
    this.columns = columns;
  }

  begin(activity: Activity, seconds: number): void {
    const { tasks } = activity;
    this.activity = activity;
    this.began = seconds;
    this.counter = new TaskCounter(tasks?.memory);
    this.estimate =
      tasks?.workers === undefined ? undefined : new Estimate(tasks.count, tasks.workers);
  }

  tick(seconds: number): void {
    const status = this.statusAt(seconds);
    this.advise(status);
    if (this.columns !== undefined) {
      if (seconds >= FIRST_DRAWN_SECONDS) this.line.draw(statusLine(status, this.columns));
    } else if (this.isDue(status) && this.line.print(`Progress: ${statusText(status)}`))
      this.logged = { status, activity: this.activity };
  }

  private statusAt(seconds: number): Status {
    const { name: activity, tasks } = this.activity;
    if (tasks === undefined) return { activity, seconds };
    const { count, earlier = 0 } = tasks;
    const done = Math.min(this.counter.done(), count);
    this.estimate?.record(seconds - this.began, done);
    return {
      activity,
      seconds,
      tasks: { done: earlier + done, total: earlier + count },
      secondsLeft: this.estimate?.secondsLeft(seconds - this.began),
    };
  }

  private advise({ seconds, secondsLeft = 0 }: Status): void {
    const advice = this.activity.tasks?.advice;
    const isLong = secondsLeft > LONG_SECONDS && seconds >= FIRST_LOGGED_SECONDS;
    if (this.advised || advice === undefined || !isLong) return;
    this.advised = this.line.print(`This will take about ${roughDuration(secondsLeft)}. ${advice}`);
  }

  private isDue({ seconds, secondsLeft }: Status): boolean {
    if (this.logged === undefined) return seconds >= FIRST_LOGGED_SECONDS;
    const { status, activity } = this.logged;
    const isNews =
      activity !== this.activity || (status.secondsLeft === undefined && secondsLeft !== undefined);
    const usualGap = Math.min(Math.max(LEAST_GAP_SECONDS, seconds / 10), MOST_GAP_SECONDS);
    return seconds - status.seconds >= (isNews ? NEWS_GAP_SECONDS : usualGap);
  }
}
