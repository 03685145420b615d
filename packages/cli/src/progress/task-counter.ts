import type { Progress } from '@foodweb/core/internal/simulation';

const FINISHED = 0;
const BEGUN = 1;
const STEPS_IN_A_TASK = 1e6;

/** How many tasks are done, in memory that the workers and the clock share. */
export class TaskCounter {
  readonly memory: SharedArrayBuffer;
  private readonly cells: Int32Array;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(8)) {
    this.memory = memory;
    this.cells = new Int32Array(memory);
  }

  finished(): number {
    return Atomics.load(this.cells, FINISHED);
  }

  /** The finished tasks, and the shares of those that are under way. */
  done(): number {
    return this.finished() + Atomics.load(this.cells, BEGUN) / STEPS_IN_A_TASK;
  }

  add(tasks: number): void {
    Atomics.add(this.cells, FINISHED, tasks);
  }

  /** Does one task, and counts it as it goes. */
  count<Part>(task: (progress: Progress) => Part): Part {
    let counted = 0;
    const part = task((share) => {
      const steps = Math.floor(Math.min(share, 1) * STEPS_IN_A_TASK);
      // A run goes back after a dead end, and the count does not.
      if (!(steps > counted)) return;
      Atomics.add(this.cells, BEGUN, steps - counted);
      counted = steps;
    });
    Atomics.sub(this.cells, BEGUN, counted);
    this.add(1);
    return part;
  }
}
