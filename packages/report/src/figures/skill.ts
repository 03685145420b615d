import type { Hindcast } from '@foodweb/analysis';
import { fallOf } from '@foodweb/analysis/internal';
import { formatNumber } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { rowsOf } from './axes.ts';
import { type Colours, NULL_COLOUR } from './colours.ts';
import { type Figure, type Panel, datum } from './figure.ts';
import { NO_CHANGE_COLOUR } from './forecasts.ts';
import { panel, widePanel } from './panel.ts';
import { rankedPanels } from './ranking.ts';
import { shorten } from './shorten.ts';
import { wholeYear } from './time-axis.ts';

const NO_CHANGE = 'no change';
const ERROR_LABEL = 'Mean absolute log error';

type Errors = readonly (number | null)[];

interface Forecaster {
  readonly model: string;
  readonly colour: string;
  readonly error: number | null;
  readonly errorBySeries: Errors;
  readonly errorByYearsAhead: Errors;
}

function forecasters({ noChange, null: ofNull, models }: Hindcast, colours: Colours): Forecaster[] {
  const others = [ofNull, ...models.filter(({ error }) => error !== null)];
  return [
    { ...noChange, model: NO_CHANGE, colour: NO_CHANGE_COLOUR },
    ...others.map((one) => ({ ...one, colour: colours.get(one.model) ?? NULL_COLOUR })),
  ];
}

function keysOf(all: readonly Forecaster[]): Figure['legend'] {
  return all.map(({ model, colour }) => ({ label: model, colour }));
}

/** Each forecast's error, and the forecasts of the two series that matter most. */
export function errorFigure(hindcast: Hindcast, colours: Colours, forecasts: Figure): Figure {
  const bars = forecasters(hindcast, colours).map(({ model, colour, error }, row) => ({
    model,
    label: row === 1 ? `${model} (null)` : model,
    colour,
    error: error ?? NaN,
    row,
  }));
  const draw = (width: number): Panel =>
    panel('All series, in the held-out years', {
      width,
      height: 58 + 32 * bars.length,
      marginLeft: 6,
      marginRight: 44,
      x: { label: `${ERROR_LABEL} (less is better)`, zero: true },
      y: { axis: null, domain: [bars.length - 0.6, -0.75] },
      color: { type: 'identity' },
      marks: [
        Plot.ruleY(bars, { y: 'row', x1: 0, x2: 'error', stroke: 'colour', strokeWidth: 12 }),
        Plot.ruleX([hindcast.noChange.error], { strokeDasharray: '4 3', strokeOpacity: 0.6 }),
        ...bars.flatMap(({ label, error, row }) => {
          const text = {
            y: row,
            textAnchor: 'start',
            fill: 'currentColor',
            stroke: 'white',
          } as const;
          return [
            Plot.text([shorten(label, 50)], { ...text, x: 0, dy: -14 }),
            Plot.text([error.toFixed(3)], { ...text, x: error, dx: 5 }),
          ];
        }),
      ],
    });
  return {
    id: 'errors',
    title: 'Which forecast errs least',
    caption:
      'A bar that ends before the dashes beats "no change". Below are the species with the largest catch, or else biomass, with fits left of the dotted line and forecasts right of it. The band holds 95% of the null\'s runs.',
    legend: forecasts.legend,
    panels: [widePanel(draw), ...rankedPanels(forecasts.panels, forecasts.ranking).slice(0, 2)],
    data: [['forecast', 'error'], ...bars.map(({ model, error }) => [model, datum(error)])],
  };
}

export function yearsAheadFigure(hindcast: Hindcast, colours: Colours): Figure {
  const all = forecasters(hindcast, colours);
  const ahead = hindcast.years.map((_, k) => k + 1);
  // "No change" is drawn last, since a steady model would hide it.
  const lines = all.toReversed().map(({ model, colour, errorByYearsAhead }) =>
    Plot.line(ahead, {
      x: ahead,
      y: errorByYearsAhead,
      stroke: colour,
      strokeDasharray: model === NO_CHANGE ? '4 3' : undefined,
      marker: 'dot',
    }),
  );
  return {
    id: 'years-ahead',
    title: 'Error by years ahead',
    caption: 'Each line is the mean error of one forecast over the series. Lower is better.',
    legend: keysOf(all),
    panels: [
      widePanel((width) =>
        panel('All series', {
          width,
          height: 260,
          x: { label: 'Years ahead', tickFormat: wholeYear, inset: 8 },
          y: { label: ERROR_LABEL, zero: true, nice: true },
          marks: lines,
        }),
      ),
    ],
    data: [
      ['years ahead', ...all.map(({ model }) => model)],
      ...ahead.map((years, k) => [
        years,
        ...all.map(({ errorByYearsAhead }) => datum(errorByYearsAhead[k])),
      ]),
    ],
  };
}

export function seriesSkillFigure(hindcast: Hindcast, colours: Colours): Figure {
  const { series, noChange } = hindcast;
  const all = forecasters(hindcast, colours);
  const order = [...series.keys()]
    .filter((k) => noChange.errorBySeries[k] !== null)
    .toSorted((a, b) => (noChange.errorBySeries[b] ?? 0) - (noChange.errorBySeries[a] ?? 0));
  const y = order.map((k) => series[k]);
  const marks = all.map(({ model, colour, errorBySeries }) => {
    const x = order.map((k) => errorBySeries[k]);
    return model === NO_CHANGE
      ? Plot.tickX(y, { x, y, stroke: colour })
      : Plot.dot(y, { x, y, fill: colour, fillOpacity: 0.8 });
  });
  return {
    id: 'series-skill',
    title: 'Error by series',
    caption:
      'The tick is the error of "no change". A dot to the left of it is a better forecast of that series.',
    legend: keysOf(all),
    panels: [
      widePanel((width) =>
        panel('Held-out years', {
          width,
          ...rowsOf(y),
          x: { label: ERROR_LABEL, zero: true, grid: true },
          marks,
        }),
      ),
    ],
    data: [
      ['series', ...all.map(({ model }) => model)],
      ...order.map((k) => [series[k], ...all.map(({ errorBySeries }) => datum(errorBySeries[k]))]),
    ],
  };
}

export function trialFigure({ models }: Hindcast, colours: Colours): Figure {
  return {
    id: 'trials',
    title: 'The real result among the trials',
    caption:
      'Each grey dot is a trial, in which a run of the null stood in for the surveys. The coloured line is the real result. A model beats the null if its line is left of 1, and left of nearly all the dots.',
    panels: models.flatMap(({ model, statistic, trialStatistics, p }) =>
      statistic === null
        ? []
        : [
            amongTrials(
              { model, real: statistic, trials: trialStatistics, p },
              "Its error over the null's",
              1,
              colours,
            ),
          ],
    ),
    data: [
      ['model', 'trial', 'error over the null'],
      ...models.flatMap(({ model, statistic, trialStatistics }) =>
        trialRows(model, statistic, trialStatistics),
      ),
    ],
  };
}

export function fitTrialFigure({ models }: Hindcast, colours: Colours): Figure {
  const fitted = models.flatMap(({ model, fit }) =>
    fit === undefined
      ? []
      : [
          {
            model,
            p: fit.p,
            real: 100 * fallOf(fit),
            trials: fit.trialFalls.map((fall) => 100 * fall),
          },
        ],
  );
  return {
    id: 'fit-trials',
    title: 'How far fitting helps, and how far it would by chance',
    caption:
      'Each grey dot is a fit to a run of the null. The coloured line is the fit to the surveys.',
    panels: fitted.map((one) => amongTrials(one, 'Fall in the sum of squares (%)', 0, colours)),
    data: [
      ['model', 'trial', 'fall (%)'],
      ...fitted.flatMap(({ model, real, trials }) => trialRows(model, real, trials)),
    ],
  };
}

function trialRows(model: string, real: number | null, trials: Errors): Figure['data'] {
  return [[model, 'real', datum(real)], ...trials.map((value, k) => [model, k + 1, datum(value)])];
}

function amongTrials(
  { model, real, trials, p }: { model: string; real: number; trials: Errors; p: number },
  label: string,
  neutral: number,
  colours: Colours,
): Panel {
  const values = trials.filter((value) => value !== null).toSorted((a, b) => a - b);
  return panel(model, {
    width: 340,
    height: 190,
    x: { label, inset: 10 },
    y: {
      label: `${trials.length} trials, in order: p = ${formatNumber(p, 2)}`,
      axis: null,
      inset: 4,
    },
    marginLeft: 14,
    marks: [
      Plot.ruleX([neutral], { strokeDasharray: '2 3', strokeOpacity: 0.5 }),
      Plot.dot(values, { x: values, y: values.map((_, k) => k), fill: NULL_COLOUR, r: 2.2 }),
      Plot.ruleX([real], { stroke: colours.get(model), strokeWidth: 3 }),
    ],
  });
}
