import { statusText } from '@foodweb/core/internal/progress';
import { element } from './dom.ts';

const TICK_MS = 500;
/** A pace that was measured over less time than this is mostly that of starting up. */
const LEAST_SECONDS = 2;
/** The same holds for less than this share of one task. */
const LEAST_SHARE = 0.25;

interface Tasks {
  readonly done: number;
  readonly total: number;
  readonly workers: number;
  /** In seconds from the start of the work. */
  readonly began: number;
}

/** Tasks are done in a mixed order, so the pace of all those so far holds for the rest. */
function timeLeft({ done, total, workers }: Tasks, seconds: number): number | undefined {
  const hasShares = !Number.isInteger(done);
  if (done < (hasShares ? LEAST_SHARE : workers) || done === total || seconds < LEAST_SECONDS)
    return undefined;
  // Where tasks do not tell their shares, each worker is on average half way through one.
  const worked = hasShares ? done : Math.min(done + workers / 2, (done + total) / 2);
  return (seconds * (total - worked)) / worked;
}

/** A bar, and the time so far and left. Work that ends within a tick shows no words. */
export class ProgressLine {
  readonly root: HTMLElement;
  private readonly bar: HTMLProgressElement = element('progress', { ariaLabel: 'Progress' });
  private readonly words: HTMLElement = element('span');
  private name: string = '';
  private began: number = 0;
  private timer: number | undefined;
  private tasks: Tasks | undefined;

  constructor() {
    this.root = element('span', { className: 'progress', hidden: true }, this.bar, this.words);
  }

  start(): void {
    this.stop();
    this.began = performance.now();
    this.activity('Running');
    this.words.textContent = '';
    this.root.hidden = false;
    this.timer = setInterval(() => this.tick(), TICK_MS);
  }

  stop(): void {
    clearInterval(this.timer);
    this.root.hidden = true;
  }

  activity(name: string): void {
    this.name = name;
    this.tasks = undefined;
    this.bar.removeAttribute('value');
    this.tick();
  }

  progress(done: number, total: number, workers: number): void {
    this.tasks = { done, total, workers, began: this.tasks?.began ?? this.seconds() };
    this.bar.max = total;
    this.bar.value = done;
  }

  private tick(): void {
    const { name: activity, tasks } = this;
    const seconds = this.seconds();
    const secondsLeft = tasks && timeLeft(tasks, seconds - tasks.began);
    this.words.textContent = statusText({ activity, seconds, tasks, secondsLeft });
  }

  private seconds(): number {
    return (performance.now() - this.began) / 1000;
  }
}
