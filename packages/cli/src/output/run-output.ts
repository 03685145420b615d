// Runs pass through one at a time, so that a file of any length is written in little memory.
import {
  type RunsJob,
  type RunsPlan,
  askedCatches,
  summariseRuns,
} from '@foodweb/analysis/internal';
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
import type { JobSpec, Work } from '../experiments/experiment.ts';
import { jsonWithList } from './json-stream.ts';
import type { Output } from './output.ts';

const RUNS_DRAWN = 4;
/** Printed JSON is held until it is whole, at some 20 bytes a number. */
const MOST_PRINTED = 5e7;

export async function deliverRuns(
  { spec, job, parts }: Work<RunsPlan, RunsJob>,
  output: Output,
): Promise<void> {
  const [web] = spec.webs;
  if (output.printsJson) refuseTooMuchToPrint(spec);
  const tally = job.tally();
  const drawn: Trajectory[] = [];
  const printed: string[] = [];
  const json = jsonWithList('runs');

  /** Keeps a piece of JSON for standard output, and yields it if it belongs in the file. */
  function* emitJson(make: () => string): Generator<string> {
    if (!output.printsJson && output.kind !== 'json') return;
    const piece = make();
    if (output.printsJson) printed.push(piece);
    if (output.kind === 'json') yield piece;
  }

  /** The text of the CSV or JSON file. Reading it through is what does the runs. */
  async function* fileText(): AsyncGenerator<string> {
    let run = 0;
    if (output.kind === 'csv') yield TIDY_HEADER;
    for await (const part of parts) {
      const { trajectory } = part;
      run++;
      tally.add(part);
      if (output.kind === 'html' && run <= RUNS_DRAWN) drawn.push(trajectory);
      if (run === 1)
        yield* emitJson(() =>
          json.open({ ...output.provenance(), ...labels(web, trajectory, spec.settings) }),
        );
      yield* emitJson(() => json.item(nested(web, trajectory)));
      if (output.kind === 'csv') yield* tidyRows(web, run, trajectory);
    }
    const { biomass, ...rest } = tally.result();
    yield* emitJson(() => json.close({ ...rest, summary: biomass }));
  }

  if (output.kind === 'csv')
    await output.writeCsv(fileText(), () => {
      const { timeUnit, assumptions } = tally.result();
      return { timeUnit, assumptions };
    });
  else if (output.kind === 'json' && output.path !== undefined)
    await output.writeFile(output.path, fileText());
  // With no such file there is no text, so asking for the first piece does all the runs.
  else await fileText().next();

  const runs = tally.result();
  const summary = summariseRuns(web, runs);
  if (output.kind === 'html')
    await output.writeReport({
      summary,
      evidence: (report) => report.runsEvidence(web, runs, spec.settings, drawn),
    });
  output.announce(summary, printed);
}

function labels(web: FoodWeb, { time }: Trajectory, { schedule }: RunsPlan): object {
  const species = speciesNames(web);
  const asked = askedCatches(web, time, schedule);
  return {
    species,
    links: web.links.map(({ prey, predator }) => [species[prey], species[predator]]),
    time: [...time],
    catchesAsked: asked && rows(asked, web.species.length, time.length - 1),
  };
}

function rows(table: Float64Array, width: number, count: number): number[][] {
  return Array.from({ length: count }, (_, row) => [...rowOf(table, width, row)]);
}

function nested(web: FoodWeb, { time, biomass, flows, catches, events }: Trajectory): object {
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

function refuseTooMuchToPrint({ webs: [web], settings }: JobSpec<RunsPlan>): void {
  const { years = DEFAULT_YEARS, step = 1, runs = 1, burnIn = 0 } = settings;
  const numbers =
    runs * stepCount({ years: years - burnIn, step }) * (web.species.length + web.links.length);
  if (numbers > MOST_PRINTED) {
    throw new InputError(
      `--json would print ${formatNumber(numbers)} numbers, and its limit is ${formatNumber(MOST_PRINTED)}. Use --out with .csv or .json, which has none.`,
    );
  }
}
