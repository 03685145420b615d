import type { Outcome, Progress, Questions, Reply, Request, Topic } from '../protocol.ts';

/** A worker that answers one question at a time. */
export class Engine {
  private readonly url: string;
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  constructor(url: string) {
    this.url = url;
  }

  /** Cancels any earlier question. The outcome of a cancelled one is undefined. */
  ask<T extends Topic>(
    topic: T,
    question: Questions[T],
    progress?: Progress,
  ): Promise<Outcome<T> | undefined> {
    this.cancel();
    const worker = (this.worker ??= new Worker(this.url));
    return new Promise((resolve) => {
      this.abandon = () => resolve(undefined);
      worker.onmessage = ({ data }: MessageEvent<Reply<T>>) => {
        if (data.kind === 'progress') progress?.(data.done, data.total);
        else {
          this.abandon = undefined;
          resolve(data);
        }
      };
      worker.onerror = ({ message }) => {
        const text = `The computation stopped: ${message ?? 'its worker could not start'}.`;
        resolve({ kind: 'refusal', problem: { text, marks: [] } });
        this.cancel();
      };
      worker.postMessage({ topic, question } satisfies Request<T>);
    });
  }

  /** A model cannot be interrupted, so its worker is ended. */
  cancel(): void {
    if (this.abandon !== undefined) this.close();
  }

  /** Ends the worker, with all that it keeps. A further question starts a new one. */
  close(): void {
    if (this.worker === undefined) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.abandon?.();
    [this.worker, this.abandon] = [undefined, undefined];
  }
}
