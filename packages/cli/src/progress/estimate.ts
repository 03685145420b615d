interface Reading {
  readonly seconds: number;
  readonly done: number;
}

/** A pace that was measured over less time than this is mostly that of starting up. */
const LEAST_SECONDS = 2;

/** The time that some tasks still need, if the rest go at the recent pace. Times count from their start. */
export class Estimate {
  private readonly total: number;
  private readonly workers: number;
  /** The last from each second in which the count rose, over the later half of the time. */
  private readings: Reading[] = [];
  private showsShares: boolean = false;

  constructor(total: number, workers: number) {
    this.total = total;
    this.workers = workers;
  }

  record(seconds: number, done: number): void {
    const last = this.readings.at(-1);
    if (done <= (last?.done ?? 0)) return;
    this.showsShares ||= !Number.isInteger(done);
    if (last !== undefined && Math.floor(last.seconds) === Math.floor(seconds)) this.readings.pop();
    this.readings.push({ seconds, done });
    const half = this.readings.findLastIndex((reading) => reading.seconds <= seconds / 2);
    if (half > 0) this.readings = this.readings.slice(half);
  }

  /** Undefined until there is a pace, and once the estimate is overdue. */
  secondsLeft(now: number): number | undefined {
    const { readings, showsShares, total, workers } = this;
    const last = readings.at(-1);
    if (last === undefined) return undefined;
    // The time before the first reading goes to starting up, so it counts only for want of any other.
    const isFirstRound = !showsShares && last.done <= workers;
    const from = isFirstRound ? { seconds: 0, done: 0 } : readings[0];
    const seconds = last.seconds - from.seconds;
    if (seconds < LEAST_SECONDS) return undefined;
    // When one task ends, those of the other workers are nearly done too.
    const tasks = Math.max(last.done - from.done, showsShares ? 0 : workers);
    const left = ((total - from.done - tasks) * seconds) / tasks - (now - last.seconds);
    return left > 0 ? left : undefined;
  }
}
