import type { Outcome, ResultFormat, Study } from '../protocol.ts';
import type { Engine } from './engine.ts';

/** Is told how a computation is going. */
export interface Watcher {
  activity(name: string): void;
  progress(done: number, total: number, workers: number): void;
  drift(warning: string): void;
}

/** Makes one kind of result. An outcome is undefined if it was cancelled. */
export interface Computer {
  compute(study: Study, watcher: Watcher): Promise<Outcome<'finish'> | undefined>;
  cancel(): void;
  /** The last result as a file. */
  export?(format: ResultFormat): Promise<Outcome<'export'> | undefined>;
}

/** For results that one worker makes in a moment. */
export function quickComputer(topic: 'runs' | 'network', engine: Engine): Computer {
  return {
    compute: (study, watcher) =>
      engine.ask(topic, study, (done, total) => watcher.progress(done, total, 1)),
    cancel: () => engine.cancel(),
  };
}
