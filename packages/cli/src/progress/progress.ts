// The main thread's side of the progress line.
import { Worker } from 'node:worker_threads';
import type { Stage } from '@foodweb/analysis/internal';
import type { Activity, CountedTasks } from './reporter.ts';
import { SharedLine } from './shared-line.ts';
import { TaskCounter } from './task-counter.ts';

export interface ClockSettings {
  readonly memory: SharedArrayBuffer;
  readonly columns: number | undefined;
}

export type ClockMessage =
  { readonly activity: Activity; readonly seconds: number } | Pick<ClockSettings, 'columns'>;

const USUAL_COLUMNS = 80;

const line = new SharedLine();
let clock: Worker | undefined;

export function startProgress(): void {
  const workerData: ClockSettings = { memory: line.memory, columns: columns() };
  clock = new Worker(new URL(import.meta.resolve('#clock')), { workerData });
  clock.on('error', (error) =>
    console.error(`Warning: No progress can be shown. ${error.message}`),
  );
  clock.unref();
  makeWayFor(process.stdout);
  makeWayFor(process.stderr);
  process.stderr.on('resize', () => tell({ columns: columns() }));
  process.on('exit', endProgress);
}

/** Says what the command is doing, until it says something else. */
export function showActivity(name: string): void {
  tell({ activity: { name }, seconds: process.uptime() });
}

/** The same, for work that is counted on the counter that this returns. */
export function showTasks(name: string, tasks: CountedTasks): TaskCounter {
  const counter = new TaskCounter();
  const activity = { name, tasks: { ...tasks, memory: counter.memory } };
  tell({ activity, seconds: process.uptime() });
  return counter;
}

/** Shows each stage of work that is done on this thread. */
export function shownStage(advice?: string): Stage {
  return (activity, work) => showTasks(activity, { count: 1, workers: 1, advice }).count(work);
}

export function endProgress(): void {
  line.interrupt(() => void clock?.terminate(), { staysSilent: true });
  clock = undefined;
}

function tell(message: ClockMessage): void {
  clock?.postMessage(message);
}

function columns(): number | undefined {
  return process.stderr.isTTY ? process.stderr.columns || USUAL_COLUMNS : undefined;
}

/** Whoever writes to the stream, a plugin too, finds the progress line erased. */
function makeWayFor(stream: NodeJS.WriteStream): void {
  const write = stream.write.bind(stream);
  stream.write = (piece: string | Uint8Array, ...rest: unknown[]): boolean => {
    const last = typeof piece === 'string' ? piece.charCodeAt(piece.length - 1) : piece.at(-1);
    const leavesLineOpen = last !== '\n'.charCodeAt(0);
    return line.interrupt(() => Reflect.apply(write, stream, [piece, ...rest]), {
      staysSilent: leavesLineOpen || clock === undefined,
    });
  };
}
