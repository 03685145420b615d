import type { Power } from '@foodweb/analysis';
import { TOLERABLE_MISSES, mean } from '@foodweb/analysis/internal';
import * as Plot from '@observablehq/plot';
import { COLOURS, NULL_COLOUR } from './colours.ts';
import { type Figure, type Panel, datum } from './figure.ts';
import { panel, widePanel } from './panel.ts';

const NAMED_SETS = 3;

/** How often the model is detected. The first curve is that of all species. */
export function detectionFigure(
  model: string,
  lengths: Power['lengths'],
  curves: Power['curves'],
): Figure {
  const smaller = curves.slice(1).toSorted((a, b) => mean(a.misses) - mean(b.misses));
  const lines = [curves[0], ...smaller].map(({ observed, misses }, k) => ({
    label: observed,
    colour: k <= NAMED_SETS ? COLOURS[k] : NULL_COLOUR,
    percents: misses.map((rate) => 100 * (1 - rate)),
    style:
      k > NAMED_SETS ? { strokeOpacity: 0.3 } : { strokeWidth: k === 0 ? 2.2 : 1.5, marker: true },
  }));
  const enough = 100 * (1 - TOLERABLE_MISSES);
  const draw = (width: number): Panel =>
    panel(model, {
      width,
      height: 340,
      x: {
        label: 'Length of the series (years)',
        inset: 10,
        ticks: lengths.length <= 8 ? lengths : 6,
      },
      y: { label: 'Detected (% of series)', domain: [0, 100], insetTop: 6, ticks: 5, grid: true },
      marks: [
        Plot.ruleY([enough], { strokeDasharray: '4 3' }),
        ...lines
          .toReversed()
          .map(({ percents, colour, style }) =>
            Plot.line(lengths, { x: lengths, y: percents, stroke: colour, ...style }),
          ),
      ],
    });
  const others =
    lines.length > NAMED_SETS + 1 ? [{ label: 'other sets', colour: NULL_COLOUR }] : [];
  return {
    id: 'detection',
    title: 'How often the model is told from the null',
    caption: `Each line observes one set of species. The data are enough where it stays above the dashes, at ${enough}%.`,
    legend: [
      ...lines.slice(0, NAMED_SETS + 1).map(({ label, colour }) => ({ label, colour })),
      ...others,
    ],
    panels: [widePanel(draw)],
    data: [
      ['observed', 'years', 'detected (%)'],
      ...lines.flatMap(({ label, percents }) =>
        lengths.map((years, k) => [label, years, datum(percents[k])]),
      ),
    ],
  };
}
