import type { Comparison } from '@foodweb/analysis';
import { observedBiomassOf, overviewOf, sunkSpecies } from '@foodweb/analysis/internal';
import { type FoodWeb, counted, listOf } from '@foodweb/core';
import { autocorrelationFigure } from '../figures/autocorrelation.ts';
import { catchFigure } from '../figures/catches.ts';
import { circleFigure } from '../figures/circles.ts';
import {
  type Colours,
  NULL_COLOUR,
  OBSERVED_COLOUR,
  legendOf,
  modelColours,
} from '../figures/colours.ts';
import { brokenLimitFigure } from '../figures/comparison/broken-limits.ts';
import { distanceFigure, observedDistanceFigure } from '../figures/comparison/headline.ts';
import { speciesRanking } from '../figures/comparison/species-ranking.ts';
import { departureMap } from '../figures/departures.ts';
import { dietResponseFigure } from '../figures/diet-response.ts';
import { dietFigure } from '../figures/diets.ts';
import { envelopeFigure, observedFigure } from '../figures/envelopes.ts';
import type { Figure, Ranking } from '../figures/figure.ts';
import { excerptOf } from '../figures/ranking.ts';
import { recruitmentFigure } from '../figures/recruitment.ts';
import { slidingFigure } from '../figures/sliding.ts';
import { trajectoryPanels } from '../figures/trajectories.ts';
import { variabilityFigure } from '../figures/variability.ts';
import type { DrawnRun } from '../figures/drawn-run.ts';
import { webFigure } from '../figures/web.ts';
import type { Evidence } from '../page/page.ts';
import { GLOBAL_TEST, conditionsInWords, modelsInWords } from './methods.ts';

type FigureData = NonNullable<Comparison['figureData']>;

/** `chosen` gives models other colours than those of their positions, by label. */
export function comparisonEvidence(
  web: FoodWeb,
  result: Comparison,
  chosen?: ReadonlyMap<string, string>,
): Evidence {
  const again = distinctFrom(result.null.model);
  const comparison: Comparison = {
    ...result,
    baselines: result.baselines.map((baseline) => again(baseline, 1)),
    observed: result.observed?.map(again),
  };
  const labels = [comparison.null, ...comparison.baselines].map(({ model }) => model);
  const colours = new Map(
    [...modelColours(labels)].map(([label, usual]) => [label, chosen?.get(label) ?? usual]),
  );
  const { figureData, descriptions } = result;
  const ranking = speciesRanking(web, comparison);
  const ofRuns = figureData && runFiguresOf(web, comparison, figureData, colours, ranking);
  const trajectories = ofRuns?.at(0);
  const models = [comparison.null, ...comparison.baselines];
  return {
    colours,
    headline: headlineOf(web, comparison, colours, trajectories),
    figures: [
      ...(ofRuns?.slice(0, 1) ?? []),
      observedFigure(web, comparison, colours),
      departureMap(web, comparison, ranking),
      envelopeFigure(web, comparison, colours),
      brokenLimitFigure(comparison, colours),
      catchFigure(
        models.map(({ model, diagnostics }) => ({ model, catches: diagnostics.catches })),
        colours,
      ),
      ...(ofRuns?.slice(1) ?? []),
    ],
    methods: methodsOf(web, result),
    descriptions,
  };
}

/** If the null drifts, that is the answer, and distances from it say little. */
function headlineOf(
  web: FoodWeb,
  comparison: Comparison,
  colours: Colours,
  trajectories: Figure | undefined,
): Figure | undefined {
  if (sunkSpecies(web, comparison.null.diagnostics).length > 0)
    return trajectories && excerptOf(trajectories);
  const draw = comparison.observed === undefined ? distanceFigure : observedDistanceFigure;
  return draw(comparison, colours, trajectories);
}

/** Observations set the calendar: their first year is the one after the burn-in. */
function startYearOf(
  web: FoodWeb,
  settings: Comparison['settings'],
  { observed }: FigureData,
): number | undefined {
  if (observed !== undefined) return observed.firstYear - settings.burnIn - 1;
  return settings.schedule?.startYear ?? web.firstYear;
}

/** The figures that need the runs themselves. The trajectories are first. */
function runFiguresOf(
  web: FoodWeb,
  comparison: Comparison,
  figureData: FigureData,
  colours: Colours,
  ranking: Ranking,
): Figure[] {
  const { settings } = comparison;
  const again = distinctFrom(comparison.null.model);
  const { burnIn, relative } = settings;
  const overviews = figureData.models.map((data) => overviewOf(web, data, burnIn)).map(again);
  const drawnRuns = overviews.map(({ model, example }): DrawnRun => ({
    model,
    colour: colours.get(model) ?? NULL_COLOUR,
    times: [...example.biomass[0].keys()],
    biomass: example.biomass,
    flows: example.flows(),
  }));
  const time = { burnIn, startYear: startYearOf(web, settings, figureData) };
  const hasBiomass = figureData.observed?.biomass.flat().some((value) => value !== null) === true;
  const drawn = hasBiomass && !relative ? figureData.observed : undefined;
  const trajectories: Figure = {
    id: 'trajectories',
    title: 'Trajectories over the null’s range',
    caption: `The band holds 95% of the null's ${overviews[0].runs < comparison.null.runs ? `first ${overviews[0].runs} ` : ''}runs in each year, and each line is a model's first run.${burnIn > 0 ? ' Patterns are measured after the dotted line.' : ''} A cross marks an extinction, and a line far below the band runs along the bottom.${drawn === undefined ? '' : ` The observations, which begin in ${drawn.firstYear}, are placed after the burn-in.`}`,
    legend: [
      ...legendOf(colours).map((key, k) =>
        k === 0 ? { ...key, label: `${key.label} (null)` } : key,
      ),
      ...(drawn === undefined
        ? []
        : [{ label: 'observed', colour: OBSERVED_COLOUR, shape: 'dot' as const }]),
    ],
    ranking,
    ...trajectoryPanels(web, drawnRuns, {
      band: overviews[0].biomass,
      ...time,
      observed: drawn && observedBiomassOf(figureData),
    }),
  };
  return [
    trajectories,
    webFigure(web, drawnRuns, time),
    { ...autocorrelationFigure(web, overviews, colours), ranking },
    variabilityFigure(web, overviews, colours),
    dietFigure(web, overviews, ranking, time),
    dietResponseFigure(web, overviews, colours, ranking),
    { ...recruitmentFigure(web, overviews, colours), ranking },
    slidingFigure(web, overviews, colours, ranking, time),
    circleFigure(web, overviews, colours),
  ];
}

/** The null may be tested against itself, and the two then need a colour each. The null is first. */
function distinctFrom(
  nullLabel: string,
): <Entry extends { model: string }>(entry: Entry, position: number) => Entry {
  return (entry, position) =>
    position > 0 && entry.model === nullLabel
      ? { ...entry, model: `${entry.model} (fresh runs)` }
      : entry;
}

function methodsOf(
  web: FoodWeb,
  { settings, null: ofNull, baselines, measures, observed, descriptions }: Comparison,
): string {
  const { runs, baselineRuns, seed, observationError } = settings;
  const patterns = listOf([...new Set(measures.map(({ quantity }) => quantity))], Infinity);
  return [
    `We modelled a food web of ${web.species.length} species and ${web.links.length} links with foodweb (seed ${seed}).`,
    `We made ${runs} runs of the null model, ${modelsInWords([ofNull.model], descriptions)}.`,
    ofNull.diagnostics.deadEnds > 0
      ? 'A run that reached a state with no way on went back and drew again, so the null is conditioned on survival.'
      : '',
    baselines.length > 0
      ? `We made ${counted(baselineRuns, 'independent run')} each of ${modelsInWords(
          baselines.map(({ model }) => model),
          descriptions,
        )}.`
      : '',
    conditionsInWords(settings),
    `From each run we took ${measures.length} patterns: ${patterns}. Each model's runs were tested one by one against the null's with ${GLOBAL_TEST}.`,
    observed === undefined
      ? ''
      : `The observed series were tested in the same way against ${runs} runs of each model, cut to the observed years and species, with a lognormal observation error of log-sd ${observationError}. Models were ranked by their energy score on the standardised patterns.`,
  ]
    .filter((sentence) => sentence !== '')
    .join(' ');
}
