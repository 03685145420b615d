import type { Answers, Progress, Questions, Reply, Request, Topic } from '../protocol.ts';
import { inspectData } from './data.ts';
import { doTask, earlyDrift, exportResult, finishJob, prepareJob } from './jobs.ts';
import { catalogue } from './models.ts';
import { networkView } from './network.ts';
import { problemOf } from './problems.ts';
import { workbookOf } from './reconstruct.ts';
import { runsView } from './runs.ts';
import { openWeb, saveWeb } from './webs.ts';

const HANDLERS: { [T in Topic]: (question: Questions[T], progress: Progress) => Answers[T] } = {
  catalogue,
  open: openWeb,
  inspect: inspectData,
  save: saveWeb,
  workbook: workbookOf,
  runs: runsView,
  network: networkView,
  prepare: prepareJob,
  task: doTask,
  drift: earlyDrift,
  finish: finishJob,
  export: exportResult,
};

function answer<T extends Topic>({ topic, question }: Request<T>): void {
  const reply = (message: Reply<T>): void => postMessage(message);
  try {
    const progress: Progress = (done, total) => reply({ kind: 'progress', done, total });
    reply({ kind: 'answer', answer: HANDLERS[topic](question, progress) });
  } catch (error) {
    reply({ kind: 'refusal', problem: problemOf(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request<Topic>>) => answer(data));
