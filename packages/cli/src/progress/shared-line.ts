import { writeSync } from 'node:fs';

const LOCK = 0;
/** The length of the progress line that is on the terminal now. */
const DRAWN = 1;
/** 1 while other output has left a line open, and after the end. */
const SILENT = 2;
const MOST_WAIT_MS = 1000;
const STANDARD_ERROR = 2;

/** Keeps the clock's thread and the main thread from writing over each other. */
export class SharedLine {
  readonly memory: SharedArrayBuffer;
  private readonly cells: Int32Array;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(12)) {
    this.memory = memory;
    this.cells = new Int32Array(memory);
  }

  /** For the clock: replaces the progress line. */
  draw(text: string): void {
    this.ifFree(() => {
      write(`\r${text.padEnd(this.cells[DRAWN])}`);
      this.cells[DRAWN] = text.length;
    });
  }

  /** For the clock: writes a line that stays. It is false if that must be tried again. */
  print(text: string): boolean {
    return this.ifFree(() => {
      this.erase();
      write(`${text}\n`);
    });
  }

  /** For the main thread: erases the progress line, and holds the clock back during `action`. */
  interrupt<Result>(action: () => Result, { staysSilent }: { staysSilent: boolean }): Result {
    while (Atomics.compareExchange(this.cells, LOCK, 0, 1) !== 0)
      if (Atomics.wait(this.cells, LOCK, 1, MOST_WAIT_MS) === 'timed-out') break;
    try {
      this.erase();
      this.cells[SILENT] = Number(staysSilent);
      return action();
    } finally {
      this.unlock();
    }
  }

  private ifFree(action: () => void): boolean {
    if (Atomics.compareExchange(this.cells, LOCK, 0, 1) !== 0) return false;
    const speaks = this.cells[SILENT] === 0;
    if (speaks) action();
    this.unlock();
    return speaks;
  }

  private erase(): void {
    if (this.cells[DRAWN] > 0) write(`\r${' '.repeat(this.cells[DRAWN])}\r`);
    this.cells[DRAWN] = 0;
  }

  private unlock(): void {
    Atomics.store(this.cells, LOCK, 0);
    Atomics.notify(this.cells, LOCK);
  }
}

/** A worker's own process.stderr goes through the main thread, which may be busy. */
function write(text: string): void {
  try {
    writeSync(STANDARD_ERROR, text);
  } catch {
    // A log that is closed or full is no reason to stop the work.
  }
}
