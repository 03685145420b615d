import { runsJob, summariseRuns } from '@foodweb/analysis/internal';
import {
  type FoodWeb,
  InputError,
  type Trajectory,
  formatNumber,
  rowOf,
  speciesNames,
} from '@foodweb/core';
import { DEFAULT_YEARS, stepCount } from '@foodweb/core/internal/simulation';
import { TIDY_HEADER, tidyRows } from '@foodweb/formats/internal';
import type { JobSpec } from '../execution/job-spec.ts';
import { launch } from '../execution/launch.ts';
import type { Stage } from '../execution/stage.ts';
import { openContext, requiredModel, runSettings } from '../input/context.ts';
import { Flags } from '../input/flags.ts';
import { Output } from '../output/output.ts';
import { writeWhole } from '../output/whole-file.ts';

const RUNS_DRAWN = 4;
/** Printed JSON is held until it is whole, at some 20 bytes a number. */
const MOST_PRINTED = 5e7;

export async function execute(flags: Flags): Promise<void> {
  const context = await openContext(flags);
  const settings = {
    ...runSettings(context),
    runs: flags.whole('runs', 1) ?? 1,
    burnIn: flags.number('burnIn', { least: 0 }) ?? 0,
  };
  await launch(
    {
      kind: 'run',
      models: [requiredModel(context)],
      settings,
    },
    context,
    present,
  );
}

/** Runs pass through one at a time, so a file of any length is written in little memory. */
export async function present(spec: JobSpec<'run'>, stage: Stage): Promise<void> {
  const [web] = spec.webs;
  const output = new Output(stage.flags, spec);
  const job = runsJob(web, stage.registry.resolve(spec.models[0]), spec.settings);
  if (output.printsJson) refuseTooMuchToPrint(spec);
  const tally = job.tally();
  const drawn: Trajectory[] = [];
  const printed: string[] = [];

  async function* pieces(): AsyncGenerator<string> {
    const json = function* (text: () => string): Generator<string> {
      const piece = output.printsJson || output.kind === 'json' ? text() : '';
      if (output.printsJson) printed.push(piece);
      if (output.kind === 'json') yield piece;
    };
    let run = 0;
    if (output.kind === 'csv') yield TIDY_HEADER;
    for await (const part of stage.parts(job)) {
      const { trajectory } = part;
      tally.add(part);
      if (output.kind === 'html' && run < RUNS_DRAWN) drawn.push(trajectory);
      yield* json(() =>
        run === 0
          ? `${JSON.stringify({ ...output.provenance(), ...labels(web, trajectory) }).slice(0, -1)},"runs":[`
          : ',',
      );
      yield* json(() => JSON.stringify(nested(web, trajectory)));
      run++;
      if (output.kind === 'csv') yield* tidyRows(web, run, trajectory);
    }
    const { biomass, ...rest } = tally.result();
    yield* json(() => `],${JSON.stringify({ ...rest, summary: biomass }).slice(1)}\n`);
  }

  if (output.kind === 'csv')
    await output.writeCsv(pieces(), () => {
      const { timeUnit, assumptions } = tally.result();
      return { timeUnit, assumptions };
    });
  else if (output.kind === 'json' && output.path !== undefined)
    await writeWhole(output.path, pieces());
  else await pieces().next();
  const summary = summariseRuns(web, tally.result());
  if (output.kind === 'html')
    await output.writeReport({
      summary,
      evidence: (report) => report.runsEvidence(web, tally.result(), spec.settings, drawn),
    });
  output.announce(summary, printed);
}

function labels(web: FoodWeb, { time }: Trajectory): object {
  const species = speciesNames(web);
  return {
    species,
    links: web.links.map(({ prey, predator }) => [species[prey], species[predator]]),
    time: [...time],
  };
}

function nested(web: FoodWeb, { time, biomass, flows, catches, events }: Trajectory): object {
  const rows = (table: Float64Array, width: number, count: number): number[][] =>
    Array.from({ length: count }, (_, row) => [...rowOf(table, width, row)]);
  return {
    biomass: rows(biomass, web.species.length, time.length),
    flows: flows === undefined ? [] : rows(flows, web.links.length, time.length - 1),
    catches:
      catches?.some((rate) => rate > 0) === true
        ? rows(catches, web.species.length, time.length - 1)
        : undefined,
    events,
  };
}

function refuseTooMuchToPrint({ webs: [web], settings }: JobSpec<'run'>): void {
  const { years = DEFAULT_YEARS, step = 1, runs = 1, burnIn = 0 } = settings;
  const numbers =
    runs * stepCount({ years: years - burnIn, step }) * (web.species.length + web.links.length);
  if (numbers > MOST_PRINTED) {
    throw new InputError(
      `--json would print ${formatNumber(numbers)} numbers, and its limit is ${formatNumber(MOST_PRINTED)}. Use --out with .csv or .json, which has none.`,
    );
  }
}
