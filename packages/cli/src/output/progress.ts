const WIDTH = 24;
const REDRAW_MS = 100;

/** A bar on standard error, if that is a terminal. */
export class ProgressBar {
  private readonly label: string;
  private readonly total: number;
  private readonly started: number = performance.now();
  private drawn: number = -Infinity;
  private done: number = 0;

  constructor(label: string, total: number) {
    this.label = label;
    this.total = total;
    this.advance(0);
  }

  advance(count: number): void {
    this.done += count;
    const now = performance.now();
    if (!process.stderr.isTTY || now - this.drawn < REDRAW_MS || this.total === 0) return;
    this.drawn = now;
    const bar = '█'.repeat(Math.round((WIDTH * this.done) / this.total)).padEnd(WIDTH, '░');
    process.stderr.write(
      `\r\u001B[K${this.label} ${bar} ${this.done}/${this.total}, ${Math.round((now - this.started) / 1000)} s`,
    );
  }

  close(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\u001B[K');
  }
}
