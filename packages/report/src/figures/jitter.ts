import type { Sweep } from '@foodweb/analysis';
import * as Plot from '@observablehq/plot';
import { rowsOf } from './axes.ts';
import { COLOURS } from './colours.ts';
import { type Figure, type Panel, datum } from './figure.ts';
import { panel, widePanel } from './panel.ts';

const MOST_ROWS = 22;

/** How far a jitter alone moves each species. */
export function jitterFigure({ points: [point], conclusions }: Sweep): Figure {
  const ranges = conclusions
    .flatMap(({ species, range }, s) => {
      const biomass = point.failure === undefined ? point.biomass[s] : 0;
      const ends = range?.[0];
      if (!ends || biomass === 0) return [];
      const [lower, upper] = ends.map((end) => 100 * (end / biomass - 1));
      return [{ species, lower, upper }];
    })
    .toSorted((a, b) => b.upper - b.lower - (a.upper - a.lower));
  const shown = ranges.slice(0, MOST_ROWS);
  const draw = (width: number): Panel =>
    panel('Jittered webs', {
      width,
      ...rowsOf(
        shown.map(({ species }) => species),
        19,
      ),
      x: { label: 'Change in biomass (%)', grid: true, inset: 6 },
      marks: [
        Plot.ruleY(shown, {
          y: 'species',
          x1: 'lower',
          x2: 'upper',
          stroke: COLOURS[0],
          strokeWidth: 9,
        }),
        Plot.ruleX([0]),
      ],
    });
  const choice =
    shown.length < ranges.length
      ? ` These are the ${shown.length} longest of ${ranges.length}.`
      : '';
  return {
    id: 'jitter',
    title: 'How far the jitter moves each species',
    caption: `A bar holds 90% of the jittered webs. A species that is absent without the jitter has none.${choice}`,
    panels: shown.length > 0 ? [widePanel(draw)] : [],
    data: [
      ['species', 'change, 5% point (%)', 'change, 95% point (%)'],
      ...ranges.map(({ species, lower, upper }) => [species, datum(lower), datum(upper)]),
    ],
  };
}
