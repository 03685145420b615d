interface Reading {
  readonly seconds: number;
  readonly done: number;
}

/** A pace that was measured over less time than this is mostly that of starting up. */
const LEAST_SECONDS = 2;
/** Workers tend to finish together, so a pace needs several tasks from each. */
const TASKS_PER_WORKER = 4;

/** The time that some tasks still need, if the rest go at the recent pace. Times count from their start. */
export class Estimate {
  private readonly total: number;
  private readonly workers: number;
  /** About one for each second in which the count rose. */
  private readings: Reading[] = [];
  private last: Reading = { seconds: 0, done: 0 };

  constructor(total: number, workers: number) {
    this.total = total;
    this.workers = workers;
  }

  record(seconds: number, done: number): void {
    if (done <= this.last.done) return;
    this.last = { seconds, done };
    if (seconds >= (this.readings.at(-1)?.seconds ?? -1) + 1) this.readings.push(this.last);
    const recent = this.readings.findLastIndex((reading) => this.spansEnough(reading));
    if (recent > 0) this.readings = this.readings.slice(recent);
  }

  /** Undefined until there is a pace, and once the estimate is overdue. */
  secondsLeft(now: number): number | undefined {
    const { last, total } = this;
    const [first] = this.readings;
    if (first === undefined) return undefined;
    const showsShares = !Number.isInteger(first.done);
    const from = showsShares || this.spansEnough(first) ? first : { seconds: 0, done: 0 };
    // When the first task ends, the other workers' are nearly done too.
    const done = showsShares ? last.done : Math.max(last.done, this.workers);
    const seconds = last.seconds - from.seconds;
    if (seconds < LEAST_SECONDS) return undefined;
    const left = ((total - done) * seconds) / (done - from.done) - (now - last.seconds);
    return left > 0 ? left : undefined;
  }

  private spansEnough({ seconds, done }: Reading): boolean {
    const { last, workers } = this;
    return seconds <= last.seconds / 2 && last.done - done >= TASKS_PER_WORKER * workers;
  }
}
