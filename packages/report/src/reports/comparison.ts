import type { Comparison } from '@foodweb/analysis';
import { observedBiomassOf, overviewOf } from '@foodweb/analysis/internal';
import { type FoodWeb, counted, listOf } from '@foodweb/core';
import { autocorrelationFigure } from '../figures/autocorrelation.ts';
import { circleFigure } from '../figures/circles.ts';
import { NULL_COLOUR, OBSERVED_COLOUR, legendOf, modelColours } from '../figures/colours.ts';
import { departureMap } from '../figures/departures.ts';
import { dietResponseFigure } from '../figures/diet-response.ts';
import { dietFigure } from '../figures/diets.ts';
import { envelopeFigure, observedFigure } from '../figures/envelopes.ts';
import type { Figure } from '../figures/figure.ts';
import { recruitmentFigure } from '../figures/recruitment.ts';
import { slidingFigure } from '../figures/sliding.ts';
import { trajectoryPanels } from '../figures/trajectories.ts';
import { variabilityFigure } from '../figures/variability.ts';
import type { DrawnRun } from '../figures/drawn-run.ts';
import { webFigure } from '../figures/web.ts';
import type { Evidence } from '../page/page.ts';
import { GLOBAL_TEST, conditionsInWords, modelsInWords } from './methods.ts';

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
  const { figureData, settings, descriptions } = result;
  const testFigures = [observedFigure(comparison, colours), departureMap(web, comparison)];
  const envelopes = envelopeFigure(comparison, colours);
  const methods = methodsOf(web, result);
  if (figureData === undefined)
    return { colours, figures: [...testFigures, envelopes], methods, descriptions };

  const { burnIn, relative } = settings;
  const overviews = figureData.models.map((data) => overviewOf(web, data, burnIn)).map(again);
  const drawnRuns = overviews.map(({ model, example }): DrawnRun => ({
    model,
    colour: colours.get(model) ?? NULL_COLOUR,
    times: [...example.biomass[0].keys()],
    biomass: example.biomass,
    flows: example.flows(),
  }));
  const drawn = relative ? undefined : figureData.observed;
  const trajectories: Figure = {
    id: 'trajectories',
    title: 'Trajectories over the null’s range',
    caption: `The band holds 95% of the null's ${overviews[0].runs < comparison.null.runs ? `first ${overviews[0].runs} ` : ''}runs in each year, and each line is a model's first run.${burnIn > 0 ? ' Patterns are measured after the dotted line.' : ''} A cross marks an extinction, and a line far below the band runs along the bottom.${drawn === undefined ? '' : ` The observations, which begin in ${drawn.firstYear}, are placed after the burn-in.`}`,
    legend: [
      ...legendOf(colours),
      ...(drawn === undefined ? [] : [{ label: 'observed', colour: OBSERVED_COLOUR }]),
    ],
    ...trajectoryPanels(web, drawnRuns, {
      band: overviews[0].biomass,
      burnIn,
      observed: drawn && observedBiomassOf(figureData),
    }),
  };
  return {
    colours,
    figures: [
      ...testFigures,
      trajectories,
      envelopes,
      webFigure(web, drawnRuns),
      autocorrelationFigure(web, overviews, colours),
      variabilityFigure(web, overviews, colours),
      dietFigure(web, overviews, burnIn + 1),
      dietResponseFigure(web, overviews, colours),
      recruitmentFigure(web, overviews, colours),
      slidingFigure(web, overviews, colours, burnIn + 1),
      circleFigure(web, overviews, colours),
    ],
    methods,
    descriptions,
  };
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
