import type { BindingLimit, Reconstruction } from '@foodweb/can';
import { bindingInOrder, yearsText } from '@foodweb/can/internal';
import * as Plot from '@observablehq/plot';
import { rowsOf } from '../axes.ts';
import { COLOURS } from '../colours.ts';
import type { Figure, Panel } from '../figure.ts';
import { panel, widePanel } from '../panel.ts';
import { shorten } from '../shorten.ts';
import { yearAxis } from './year-axis.ts';

const MOST_ROWS = 40;
const WIDTH = 720;
const CHARACTER_WIDTH = 6.2;
/** Of a panel's width. */
const LABEL_SHARE = 0.45;

export function bindingFigure({ limits, years }: Reconstruction): Figure {
  const binding = bindingInOrder(limits);
  const groups = [
    { title: 'Constraints', members: binding.filter(({ kind }) => kind === 'constraint') },
    { title: 'Built-in limits', members: binding.filter(({ kind }) => kind !== 'constraint') },
  ].filter(({ members }) => members.length > 0);
  return {
    id: 'binding',
    title: 'Which constraints bind',
    caption: `A mark is a year in which many histories come close to the limit, so that moving it would change the result. The limits that histories press on hardest come first. A constraint on several years at once is marked in all. Equalities always bind, and are not shown. Of ${limits.length} inequalities, ${limits.length - binding.length} never bind. The data list them all.`,
    panels: groups.map(({ title, members }) =>
      widePanel((width) => bindingPanel(title, members, years, width), WIDTH),
    ),
    data: [
      ['id', 'text', 'rows', 'rows that bind', 'years'],
      ...limits.map((one) => [
        one.id,
        one.text,
        one.rows,
        one.bindingRows,
        yearsText(one.bindingYears),
      ]),
    ],
  };
}

function bindingPanel(
  title: string,
  limits: readonly BindingLimit[],
  years: readonly number[],
  width: number,
): Panel {
  const longestLabel = Math.floor((LABEL_SHARE * width) / CHARACTER_WIDTH);
  const shown = limits.slice(0, MOST_ROWS);
  const labels = shown.map(({ kind, id, text }) =>
    shorten(kind === 'constraint' ? `${id}: ${text}` : id, longestLabel),
  );
  const rows = shown.map((_, row) => String(row));
  // A line for each limit, broken between the years.
  const marks = shown.flatMap(({ bindingYears }, row) =>
    (bindingYears.length > 0 ? bindingYears : years).flatMap((year) =>
      [year - 0.42, year + 0.42, NaN].map((x) => ({ x, row: rows[row] })),
    ),
  );
  const layout = rowsOf(rows, 15);
  const some =
    shown.length < limits.length ? `: the ${shown.length} of ${limits.length} that bind most` : '';
  return panel(title + some, {
    ...layout,
    width,
    marginLeft: 12 + CHARACTER_WIDTH * longestLabel,
    x: { ...yearAxis(years), domain: [years[0] - 0.5, years[years.length - 1] + 0.5] },
    y: { ...layout.y, tickFormat: (row: string) => labels[Number(row)] },
    marks: [
      Plot.line(marks, {
        x: 'x',
        y: 'row',
        z: 'row',
        stroke: COLOURS[0],
        strokeWidth: 10,
        strokeLinecap: 'butt',
      }),
    ],
  });
}
