// This worker's share of a job. The page hands out the tasks, and gathers their parts.
import {
  type Calibration,
  keepingCalibrations,
  reusingCalibrations,
  sharingBalances,
} from '@foodweb/core/internal/simulation';
import { provenanceOf } from '@foodweb/core/internal/provenance';
import { withLabels } from '../labels.ts';
import type {
  Answers,
  JobKind,
  Progress,
  Questions,
  ResultFormat,
  Study,
  View,
} from '../protocol.ts';
import { hindcastWork } from './hindcast.ts';
import { nullTestWork } from './null-test.ts';
import { present } from './present.ts';
import { reconstructionWork } from './reconstruct.ts';
import type { Description, Work } from './work.ts';

const WORK: Readonly<Record<JobKind, (study: Study) => Work>> = {
  test: nullTestWork,
  hindcast: hindcastWork,
  reconstruct: reconstructionWork,
};

/** A task may tell of its progress far more often than the page can show it. */
const LEAST_GAP_MS = 250;

interface Prepared extends Work {
  readonly study: Study;
  readonly calibrations: Calibration[];
}

let prepared: Prepared | undefined;
let finished: Description | undefined;

function current(): Prepared {
  if (prepared === undefined) throw new Error('No job has been prepared.');
  return prepared;
}

export function prepareJob({
  kind,
  study,
  calibrations,
}: Questions['prepare']): Answers['prepare'] {
  const work = keepingCalibrations(calibrations, () => sharingBalances(() => WORK[kind](study)));
  prepared = { ...work, study, calibrations };
  return { size: work.job.size, earlyParts: work.job.earlyCheck?.parts ?? 0, calibrations };
}

export function doTask(index: number, progress: Progress): unknown {
  const { job, calibrations } = current();
  let told = performance.now();
  const tell = (share: number): void => {
    if (performance.now() - told < LEAST_GAP_MS) return;
    told = performance.now();
    progress(Math.min(share, 1), 1);
  };
  return reusingCalibrations(calibrations, () => job.task(index, tell));
}

export function earlyDrift(parts: readonly unknown[]): string | undefined {
  return current().job.earlyCheck?.drift(parts);
}

export function finishJob(parts: readonly unknown[]): View {
  const work = current();
  finished = work.describe(work.job.finish(parts));
  const { summary, evidence, command, nullDrifts } = finished;
  return {
    result: present(work.study, summary, evidence, [command], work.settings),
    problems: [],
    nullDrifts,
  };
}

export function exportResult(format: ResultFormat): Blob {
  if (finished === undefined) throw new Error('The job has no result yet.');
  // The draws of a large reconstruction are too much for one string.
  if (format === 'csv') return new Blob(Array.from(finished.csv(), (piece) => new Blob([piece])));
  const { study, webs, settings } = current();
  const { command, summary, json } = finished;
  const provenance = provenanceOf({ version: study.version, command, webs, settings });
  const warnings = summary.warnings.map(withLabels);
  return new Blob([JSON.stringify({ ...provenance, warnings, ...json }), '\n']);
}
