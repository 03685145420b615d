// The thread that shows progress. It has no other work, so it ticks however busy the rest are.
import { parentPort, workerData } from 'node:worker_threads';
import type { ClockMessage, ClockSettings } from './progress/progress.ts';
import { Reporter } from './progress/reporter.ts';
import { SharedLine } from './progress/shared-line.ts';

const TICK_MS = 200;

const { memory, columns }: ClockSettings = workerData;
const reporter = new Reporter(new SharedLine(memory), columns);

parentPort?.on('message', (message: ClockMessage) => {
  if ('activity' in message) reporter.begin(message.activity, message.seconds);
  else reporter.columns = message.columns;
});
setInterval(() => reporter.tick(process.uptime()), TICK_MS);
