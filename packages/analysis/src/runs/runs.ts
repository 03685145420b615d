import {
  type ConfiguredModel,
  type Finding,
  type FoodWeb,
  InputError,
  type RunSettings,
  type Trajectory,
  formatNumber,
} from '@foodweb/core';
import {
  DEFAULT_YEARS,
  type Progress,
  prepareSimulation,
  watchingRuns,
} from '@foodweb/core/internal/simulation';
import type { Job } from '../job.ts';
import { type Described, describeModels } from './descriptions.ts';
import { Diagnosis, type Diagnostics, type RunDigest, digestRun } from './diagnostics.ts';

export interface RunsPlan extends RunSettings {
  readonly runs?: number;
  /** Rows before this time are left out. Events are kept. */
  readonly burnIn?: number;
}

export interface RunsPart {
  readonly trajectory: Trajectory;
  readonly digest: RunDigest;
  readonly findings: readonly Finding[];
}

/** What a model's runs come to, without their trajectories. */
export interface Runs extends Described {
  readonly model: string;
  readonly timeUnit: string;
  readonly span: readonly [number, number];
  /** By species, over all runs. */
  readonly biomass: readonly Readonly<
    Record<'start' | 'mean' | 'least' | 'most' | 'end' | 'catch', number>
  >[];
  readonly diagnostics: Diagnostics;
  readonly assumptions: readonly string[];
  readonly findings: readonly Finding[];
}

/** Takes runs one at a time, so that they need not all be held. */
export interface RunsTally {
  add(part: RunsPart): void;
  result(): Runs;
}

export interface RunsJob extends Job<RunsPart, Runs> {
  tally(): RunsTally;
}

/** Numbered runs of one model. */
export function runsJob(web: FoodWeb, model: ConfiguredModel, plan: RunsPlan): RunsJob {
  const { runs = 1, burnIn = 0, years = DEFAULT_YEARS, step = 1 } = plan;
  const simulation = prepareSimulation(web, model, plan);
  const firstRow = Math.round(burnIn / step);
  if (burnIn >= years)
    throw new InputError(`A burn-in of ${burnIn} leaves nothing of the ${years} years.`);
  if (Math.abs(firstRow * step - burnIn) > 1e-9 * years)
    throw new InputError(`The step (${formatNumber(step)}) must divide the burn-in (${burnIn}).`);
  const count = web.species.length;

  const tally = (): RunsTally => {
    const diagnosis = new Diagnosis(web);
    const totals = web.species.map(() => ({
      start: 0,
      mean: 0,
      least: Infinity,
      most: 0,
      end: 0,
      catch: 0,
    }));
    const findings: Finding[] = [];
    return {
      add(part: RunsPart): void {
        const { time, biomass, catches } = part.trajectory;
        diagnosis.add(part.digest);
        findings.push(...part.findings);
        totals.forEach((total, s) => {
          total.start += biomass[s] / runs;
          total.end += biomass[biomass.length - count + s] / runs;
          for (let at = s; at < biomass.length; at += count) {
            total.mean += biomass[at] / time.length / runs;
            total.least = Math.min(total.least, biomass[at]);
            total.most = Math.max(total.most, biomass[at]);
            if (catches !== undefined && at < catches.length)
              total.catch += catches[at] / (time.length - 1) / runs;
          }
        });
      },
      result: () => ({
        model: model.label,
        timeUnit: simulation.timeUnit ?? 'years',
        span: [burnIn, years],
        biomass: totals,
        diagnostics: diagnosis.result(),
        assumptions: simulation.assumptions,
        descriptions: describeModels([model]),
        findings,
      }),
    };
  };

  return {
    size: runs,
    layout: [runs, years, step, burnIn],
    task(run: number, progress?: Progress): RunsPart {
      const whole = watchingRuns(progress, () => simulation.run(run));
      const trajectory: Trajectory = {
        time: whole.time.subarray(firstRow),
        biomass: whole.biomass.subarray(firstRow * count),
        flows: whole.flows?.subarray(firstRow * web.links.length),
        catches: whole.catches?.subarray(firstRow * count),
        events: whole.events,
      };
      return {
        trajectory,
        digest: digestRun(web, whole, plan.schedule),
        findings: run === 0 ? simulation.audit(run, whole) : [],
      };
    },
    finish(parts: readonly RunsPart[]): Runs {
      const all = tally();
      for (const part of parts) all.add(part);
      return all.result();
    },
    tally,
  };
}
