import type { Runs, RunsPlan } from '@foodweb/analysis/internal';
import { type FoodWeb, type Trajectory, counted, speciesNames } from '@foodweb/core';
import { catchFigure } from '../figures/catches.ts';
import { COLOURS } from '../figures/colours.ts';
import type { Figure } from '../figures/figure.ts';
import { byCatchAndBiomass, inTurns, rankedBy, relativeRange } from '../figures/ranking.ts';
import { trajectoryPanels } from '../figures/trajectories.ts';
import type { DrawnRun } from '../figures/drawn-run.ts';
import { webFigure } from '../figures/web.ts';
import type { Evidence } from '../page/page.ts';
import { conditionsInWords, modelsInWords } from './methods.ts';

const MOST_TIMES = 1000;

function drawnRunOf(
  web: FoodWeb,
  { time, biomass, flows }: Trajectory,
  model: string,
  colour: string,
): DrawnRun {
  const stride = Math.ceil((time.length - 1) / MOST_TIMES);
  const rows = [...time.keys()].filter((row) => row % stride === 0 || row === time.length - 1);
  return {
    model,
    colour,
    times: rows.map((row) => time[row]),
    biomass: web.species.map((_, s) => rows.map((row) => biomass[row * web.species.length + s])),
    flows:
      flows &&
      web.links.map((_, link) =>
        rows.map((row) => flows[Math.max(0, row - 1) * web.links.length + link]),
      ),
  };
}

/** The trajectories and the animated web, for some labelled runs over the same times. */
export function runFigures(
  web: FoodWeb,
  runs: readonly { label: string; trajectory: Trajectory; colour?: string }[],
  timeUnit: string = 'years',
  startYear: number | undefined = web.firstYear,
): Figure[] {
  const calendar = { timeUnit, startYear };
  const drawnRuns = runs.map(({ label, trajectory, colour }, k) =>
    drawnRunOf(web, trajectory, label, colour ?? COLOURS[k % COLOURS.length]),
  );
  const thinned = drawnRuns[0].times.length < runs[0].trajectory.time.length;
  const trajectories: Figure = {
    id: 'trajectories',
    title: 'Trajectories',
    caption: `Each line is one run, on a log scale. A cross marks an extinction.${thinned ? ` Only ${drawnRuns[0].times.length} evenly spaced times are drawn.` : ''}`,
    legend: drawnRuns.map(({ model, colour }) => ({ label: model, colour })),
    ranking: {
      names: inTurns([
        rankedBy(speciesNames(web), (s) =>
          relativeRange(drawnRuns.flatMap(({ biomass }) => Array.from(biomass[s]))),
        ),
        byCatchAndBiomass(web),
      ]),
      reason: 'those that move most, and those with the largest catch and biomass',
    },
    ...trajectoryPanels(web, drawnRuns, calendar),
  };
  return [trajectories, webFigure(web, drawnRuns, calendar)];
}

/** `first` holds the few runs that are drawn. */
export function runsEvidence(
  web: FoodWeb,
  { descriptions, model, timeUnit, diagnostics }: Runs,
  settings: RunsPlan,
  first: readonly Trajectory[],
): Evidence {
  return {
    figures: [
      ...runFigures(
        web,
        first.map((trajectory, run) => ({ label: `Run ${run + 1}`, trajectory })),
        timeUnit,
        settings.schedule?.startYear,
      ),
      catchFigure([{ model, catches: diagnostics.catches }], new Map([[model, COLOURS[0]]])),
    ],
    descriptions,
    methods: `With foodweb, we made ${counted(diagnostics.runs, 'run')} on a web of ${web.species.length} species and ${web.links.length} links. The model was ${modelsInWords([model], descriptions)}. ${conditionsInWords(settings, timeUnit)}`,
  };
}
