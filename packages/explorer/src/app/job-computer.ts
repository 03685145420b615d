import type {
  Answers,
  JobKind,
  Outcome,
  Progress,
  Questions,
  ResultFormat,
  Study,
  Topic,
  View,
} from '../protocol.ts';
import type { Computer, Watcher } from './computer.ts';
import { Engine } from './engine.ts';

/** Each worker holds its own copy of the job, and a page cannot ask how much memory is free. */
const MOST_WORKERS = 8;

/** Ends a job early, because it was refused or cancelled. */
class Stop extends Error {
  readonly outcome: Outcome<'finish'> | undefined;

  constructor(outcome: Outcome<'finish'> | undefined) {
    super('The job was stopped.');
    this.outcome = outcome;
  }
}

/** Shares a job's tasks among a worker for each core. Their number cannot change the result. */
export class JobComputer implements Computer {
  private readonly kind: JobKind;
  private readonly url: string;
  private working: Engine[] = [];
  /** The worker that holds the last result. */
  private keeper: Engine | undefined;

  constructor(kind: JobKind, url: string) {
    this.kind = kind;
    this.url = url;
  }

  async compute(study: Study, watcher: Watcher): Promise<Outcome<'finish'> | undefined> {
    try {
      return { kind: 'answer', answer: await this.run(study, watcher) };
    } catch (error) {
      if (error instanceof Stop) return error.outcome;
      throw error;
    } finally {
      this.cancel();
    }
  }

  cancel(): void {
    for (const engine of this.working.splice(0)) engine.close();
  }

  async export(format: ResultFormat): Promise<Outcome<'export'> | undefined> {
    return this.keeper?.ask('export', format);
  }

  private async run(study: Study, watcher: Watcher): Promise<View> {
    const { kind } = this;
    const first = new Engine(this.url);
    this.working = [first];
    watcher.activity('Preparing');
    const { size, earlyParts, calibrations } = await answer(first, 'prepare', {
      kind,
      study,
      calibrations: [],
    });
    const workers = Math.min(navigator.hardwareConcurrency, MOST_WORKERS, size);
    while (this.working.length < workers) this.working.push(new Engine(this.url));

    const tasks = taskOrder(size, earlyParts).values();
    const parts = Array.from<unknown>({ length: size });
    let done = 0;
    let earlyLeft = earlyParts;
    const shares = new Map<Engine, number>();
    const tell = (engine: Engine, share: number): void => {
      shares.set(engine, share);
      watcher.progress(
        [...shares.values()].reduce((sum, one) => sum + one, done),
        size,
        workers,
      );
    };
    const work = async (engine: Engine): Promise<void> => {
      if (engine !== first) await answer(engine, 'prepare', { kind, study, calibrations });
      for (const task of tasks) {
        parts[task] = await answer(engine, 'task', task, (share) => tell(engine, share));
        done++;
        tell(engine, 0);
        if (task >= earlyParts || --earlyLeft > 0) continue;
        const warning = await answer(engine, 'drift', parts.slice(0, earlyParts));
        if (warning !== undefined) watcher.drift(warning);
      }
    };
    watcher.activity('Running');
    watcher.progress(0, size, workers);
    await Promise.all(this.working.map(work));

    watcher.activity('Making the figures');
    for (const engine of this.working.splice(1)) engine.close();
    const view = await answer(first, 'finish', parts);
    this.keeper?.close();
    this.keeper = this.working.pop();
    return view;
  }
}

async function answer<T extends Topic>(
  engine: Engine,
  topic: T,
  question: Questions[T],
  progress?: Progress,
): Promise<Answers[T]> {
  const outcome = await engine.ask(topic, question, progress);
  if (outcome?.kind !== 'answer') throw new Stop(outcome);
  return outcome.answer;
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * The tasks of the early check come first. The rest are evenly mixed, since a job lists its quick
 * tasks before its slow ones, and the time left is judged from the pace so far.
 */
function taskOrder(size: number, earlyParts: number): number[] {
  const place = (task: number): number => (task < earlyParts ? -1 : (task * GOLDEN_RATIO) % 1);
  return Array.from({ length: size }, (_, task) => task).toSorted((a, b) => place(a) - place(b));
}
