import type { Hindcast } from '@foodweb/analysis';
import { type FoodWeb, counted } from '@foodweb/core';
import { catchFigure } from '../figures/catches.ts';
import { modelColours } from '../figures/colours.ts';
import { forecastFigure } from '../figures/forecasts.ts';
import { seriesRanking } from '../figures/series-panel.ts';
import {
  errorFigure,
  fitTrialFigure,
  seriesSkillFigure,
  trialFigure,
  yearsAheadFigure,
} from '../figures/skill.ts';
import type { Evidence } from '../page/page.ts';
import { conditionsInWords, modelsInWords } from './methods.ts';

export function hindcastEvidence(
  web: FoodWeb,
  hindcast: Hindcast,
  colours: ReadonlyMap<string, string> = modelColours(
    [hindcast.null, ...hindcast.models].map(({ model }) => model),
  ),
): Evidence {
  const { catches } = hindcast.null.diagnostics;
  const forecasts = {
    ...forecastFigure(hindcast, colours),
    ranking: seriesRanking(web, hindcast.observed, catches),
  };
  return {
    colours,
    headline: errorFigure(hindcast, colours, forecasts),
    figures: [
      forecasts,
      trialFigure(hindcast, colours),
      yearsAheadFigure(hindcast, colours),
      seriesSkillFigure(hindcast, colours),
      fitTrialFigure(hindcast, colours),
      catchFigure([{ model: hindcast.null.model, catches }, ...hindcast.models], colours),
    ],
    methods: methodsOf(web, hindcast),
    descriptions: hindcast.descriptions,
  };
}

function methodsOf(
  web: FoodWeb,
  { settings, series, years, models, null: ofNull, descriptions }: Hindcast,
): string {
  const { startYear, runs, trials, seed } = settings;
  const labels = models.map(({ model }) => model);
  const fitted = models.filter(({ fit }) => fit !== undefined).map(({ model }) => model);
  const fitting = `The free parameters of ${modelsInWords(fitted)} were fitted to the earlier years by bounded least squares on log residuals, with a catchability for each index.`;
  return [
    `With foodweb (seed ${seed}), we forecast ${counted(series.length, 'series', 'series')} in a food web of ${web.species.length} species, with ${modelsInWords(labels, descriptions)}.`,
    `All models started in ${startYear}, and the ${counted(years.length, 'year')} from ${years[0]} were held out.`,
    ...(fitted.length > 0 ? [fitting] : []),
    `A forecast was a model's log biomass without noise, shifted to match the mean of the last 5 observations before the hold-out. A prediction under 1% of the start counted as 1%.`,
    `The null model was ${modelsInWords([ofNull.model], descriptions)}, and its forecast was the mean log biomass of ${counted(runs, 'run')}, shifted in the same way.`,
    conditionsInWords(settings),
    `Error was the mean absolute log error, averaged over series. We repeated the whole procedure on ${trials} further runs of the null, with the gaps of the real series and lognormal observation error, and ranked each model's ratio of its error to the null's among these.`,
  ].join(' ');
}
