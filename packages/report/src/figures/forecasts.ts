import type { Hindcast } from '@foodweb/analysis';
import { type Colours, NULL_COLOUR, OBSERVED_COLOUR, legendOf } from './colours.ts';
import { type Figure, datum } from './figure.ts';
import { type Curve, seriesPanel } from './series-panel.ts';

export const NO_CHANGE_COLOUR = '#1c2329';

/** Each series with every model's fit and forecast. */
export function forecastFigure(hindcast: Hindcast, colours: Colours): Figure {
  const { settings, observed, assumedErrors, noChange, null: ofNull, years: heldOut } = hindcast;
  const years = Array.from({ length: settings.years + 1 }, (_, k) => settings.startYear + k);
  const early = years.slice(0, -heldOut.length);
  const solved = hindcast.models.filter(({ error }) => error !== null);
  const panels = observed.map((series, k) => {
    const curves = solved.flatMap(({ model, fit, earlier, forecast }): Curve[] => {
      const colour = colours.get(model) ?? NULL_COLOUR;
      return [
        { years: early, values: (fit?.fitted ?? earlier)[k], colour },
        { years: heldOut, values: forecast[k], colour },
      ];
    });
    return seriesPanel({
      years,
      observed: series,
      usualError: assumedErrors[k].error,
      band: { lower: ofNull.lower[k], upper: ofNull.upper[k] },
      firstHeldOut: heldOut[0],
      curves: [
        { years, values: [...ofNull.earlier[k], ...ofNull.forecast[k]], colour: NULL_COLOUR },
        ...curves,
        { years: heldOut, values: noChange.forecast[k], colour: NO_CHANGE_COLOUR, dashed: true },
      ],
    });
  });
  const rows = observed.flatMap(({ name, values, errors }, k) =>
    years.map((year, t) => {
      const ahead = t - early.length;
      const curves = [ofNull, ...solved].map((one) => {
        const fitted = 'fit' in one ? one.fit?.fitted : undefined;
        return ahead < 0 ? (fitted ?? one.earlier)[k][t] : one.forecast[k][ahead];
      });
      const numbers = [
        values[t],
        errors[t],
        noChange.forecast[k][ahead],
        ofNull.lower[k][t],
        ofNull.upper[k][t],
        ...curves,
      ];
      return [name, year, ahead >= 0, ...numbers.map(datum)];
    }),
  );
  return {
    id: 'forecasts',
    title: 'Fits and forecasts',
    caption:
      "Dots are the observations, with bars of one standard deviation. Left of the dotted line are the models' fits, and right of it their forecasts. Each forecast is shifted to match the last 5 observations before the line, so a curve may jump there. The band holds 95% of the null's runs, without observation error. It is shifted in the same way over all the years, as is their mean.",
    legend: [
      { label: 'observed', colour: OBSERVED_COLOUR, shape: 'dot' },
      ...legendOf(colours, [ofNull, ...solved]),
      { label: 'no change', colour: NO_CHANGE_COLOUR, shape: 'dashes' },
    ],
    panels,
    data: [
      [
        'series',
        'year',
        'held out',
        'observed',
        'log-sd',
        'no change',
        'null 2.5%',
        'null 97.5%',
        ofNull.model,
        ...solved.map(({ model }) => model),
      ],
      ...rows,
    ],
  };
}
