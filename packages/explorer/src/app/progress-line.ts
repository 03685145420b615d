import { Estimate, statusText } from '@foodweb/core/internal/progress';
import { element } from './dom.ts';

const TICK_MS = 500;

/** A bar, and the time so far and left. Work that ends within a tick shows no words. */
export class ProgressLine {
  readonly root: HTMLElement;
  private readonly bar: HTMLProgressElement = element('progress', { ariaLabel: 'Progress' });
  private readonly words: HTMLElement = element('span');
  private name: string = '';
  private began: number = 0;
  private timer: number | undefined;
  private tasks: { done: number; total: number; estimate: Estimate; began: number } | undefined;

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
    const seconds = this.seconds();
    this.tasks ??= { done, total, estimate: new Estimate(total, workers), began: seconds };
    this.tasks.done = done;
    this.tasks.estimate.record(seconds - this.tasks.began, done);
    this.bar.max = total;
    this.bar.value = done;
  }

  private tick(): void {
    const { name: activity, tasks } = this;
    const seconds = this.seconds();
    const secondsLeft = tasks?.estimate.secondsLeft(seconds - tasks.began);
    this.words.textContent = statusText({ activity, seconds, tasks, secondsLeft });
  }

  private seconds(): number {
    return (performance.now() - this.began) / 1000;
  }
}
