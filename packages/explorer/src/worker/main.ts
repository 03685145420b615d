import type { Answers, Progress, Questions, Reply, Request, Topic } from '../protocol.ts';
import { catalogue } from './models.ts';
import { networkView } from './network.ts';
import { nullTestView } from './null-test.ts';
import { problemOf } from './problems.ts';
import { runsView } from './runs.ts';
import { openWeb, saveWeb } from './webs.ts';

const HANDLERS: { [T in Topic]: (question: Questions[T], progress: Progress) => Answers[T] } = {
  catalogue,
  open: openWeb,
  save: saveWeb,
  runs: runsView,
  network: networkView,
  test: nullTestView,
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
