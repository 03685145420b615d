import { describe, expect, it } from 'vitest';
import { keystoneJob, sweepJob } from '@foodweb/analysis/internal';
import { configure, exampleWeb } from '@foodweb/core';
import { randomWalk } from '../../ndnd/src/index.ts';
import { longJobAdvice } from '../src/execution/long-job-advice.ts';
import { Flags } from '../src/input/flags.ts';
import { Estimate } from '../src/progress/estimate.ts';
import { Reporter } from '../src/progress/reporter.ts';
import { statusLine } from '../src/progress/status.ts';
import { TaskCounter } from '../src/progress/task-counter.ts';

/** The estimate after `seconds`, for a count that follows `doneAt`. */
function estimated(total, workers, seconds, doneAt) {
  const estimate = new Estimate(total, workers);
  for (let tick = 0; tick <= 5 * seconds; tick++) estimate.record(tick / 5, doneAt(tick / 5));
  return estimate.secondsLeft(seconds);
}

describe('an estimate', () => {
  it('comes within the first task, and leaves out the time of starting up', () => {
    const doneAt = (seconds) => Math.max(0, seconds - 20) / 100;
    expect(estimated(50, 1, 19, doneAt)).toBeUndefined();
    expect(estimated(50, 1, 25, doneAt)).toBeCloseTo(4995);
  });

  it('comes with the first task that ends, and counts on the other workers', () => {
    expect(estimated(80, 8, 30, (seconds) => (seconds < 30 ? 0 : 1))).toBeCloseTo(270);
  });

  it('follows the pace when slow tasks come after quick ones', () => {
    const doneAt = (seconds) => (seconds < 1 ? 0 : 99 + 2 * Math.floor((seconds - 1) / 10));
    expect(estimated(139, 2, 11, doneAt)).toBeCloseTo(190, -1);
  });
});

describe('a log', () => {
  function logOf(secondsPerTask, seconds) {
    const lines = [];
    const reporter = new Reporter({ print: (line) => lines.push(line) > 0 }, undefined);
    const counter = new TaskCounter();
    const tasks = { count: 100, workers: 1, advice: 'Do less.', memory: counter.memory };
    reporter.begin({ name: 'Running', tasks }, 0);
    for (let now = 1; now <= seconds; now++) {
      if (now % secondsPerTask === 0) counter.add(1);
      reporter.tick(now);
    }
    return lines;
  }

  it('has nothing of a short job, and a line now and then of a long one', () => {
    expect(logOf(1, 4)).toEqual([]);
    expect(logOf(1, 16)).toEqual([
      'Progress: Running: 5/100, 5 s so far, about 2 min left',
      'Progress: Running: 15/100, 15 s so far, about 85 s left',
    ]);
  });

  it('has the estimate as soon as there is one, and advice once if it is over ten minutes', () => {
    expect(logOf(8, 18)).toEqual([
      'Progress: Running: 0/100, 5 s so far',
      'This will take about 13 min. Do less.',
      'Progress: Running: 1/100, 8 s so far, about 13 min left',
      'Progress: Running: 2/100, 18 s so far, about 13 min left',
    ]);
  });
});

it('a job of one task is not advised to save parts or to share them out', () => {
  const flags = new Flags({ operands: [], options: {} });
  expect(longJobAdvice('run', 2, flags)).toMatch(/--years[^]*--checkpoint[^]*--shard/);
  expect(longJobAdvice('run', 1, flags)).toMatch(/--years$/);
});

it.each([
  ['keystone', (web, model) => keystoneJob(web, model, { runs: 5, years: 2 })],
  [
    'sweep',
    (web, model) => sweepJob(web, model, { runs: 5, years: 2, jitter: { spread: 0.1, webs: 1 } }),
  ],
])('a task of %s counts its runs, which gives an estimate before it ends', (_, jobOf) => {
  const shares = [];
  jobOf(exampleWeb('benguela'), configure(randomWalk)).task(0, (share) => shares.push(share));
  expect(shares).toEqual([0.4, 0.6, 0.8]);
});

it('the progress line fits a narrow terminal', () => {
  const status = { activity: 'Running', seconds: 3725, tasks: { done: 1, total: 4 } };
  expect(statusLine(status, 80)).toBe('[#####---------------] Running: 1/4, 1 h 2 min 5 s so far');
  expect(statusLine(status, 20)).toBe('Running: 1/4, 1 h 2');
});
