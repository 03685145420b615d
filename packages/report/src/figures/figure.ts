import { type Cell, figure } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Animation } from '../page/behaviour.ts';

export interface Panel {
  readonly svg: string;
  readonly width: number;
}

export interface Figure {
  readonly id: string;
  readonly title: string;
  /** How to read it. */
  readonly caption: string;
  readonly legend?: readonly { readonly label: string; readonly colour?: string }[];
  /** A figure with none is left out. */
  readonly panels: readonly Panel[];
  /** A header, and then the rows of what is drawn. */
  readonly data: readonly (readonly Cell[])[];
  readonly animations?: readonly (Animation & { readonly model: string })[];
}

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#882255',
  '#999933',
];
export const NULL_COLOUR = '#6b747c';
export const OBSERVED_COLOUR = '#000000';

/** The first model is the null, and is grey. */
export function modelColours(models: readonly string[]): Map<string, string> {
  return new Map(
    models.map((model, k) => [model, k === 0 ? NULL_COLOUR : COLOURS[(k - 1) % COLOURS.length]]),
  );
}

export function legendOf(colours: ReadonlyMap<string, string>): NonNullable<Figure['legend']> {
  return [...colours].map(([label, colour]) => ({ label, colour }));
}

export function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

const CHARACTER_WIDTH = 6.4;
const { document } = parseHTML('<!doctype html><html></html>');

/** One small plot. Its title is inside the SVG, so that it is saved with it. */
export function panel(title: string, options: Plot.PlotOptions): Panel {
  const { width = 262, marginLeft = 48, marks = [] } = options;
  const room = Math.floor((width - 4) / CHARACTER_WIDTH);
  const marginTop = options.marginTop ?? (options.y?.label ? 36 : 22);
  const heading = Plot.text([shorten(title, room)], {
    frameAnchor: 'top-left',
    dx: 2 - marginLeft,
    dy: 3 - marginTop,
    facet: 'super',
    fontSize: 11.5,
    fontWeight: 600,
  });
  const svg = Plot.plot({
    document,
    height: 180,
    marginRight: 14,
    marginBottom: 34,
    ...options,
    width,
    marginLeft,
    marginTop,
    x: {
      labelArrow: 'none',
      labelAnchor: 'center',
      ticks: 4,
      tickFormat: shortNumber,
      ...options.x,
    },
    y: { labelArrow: 'none', ticks: 4, tickFormat: shortNumber, ...options.y, label: null },
    marks: [
      heading,
      options.y?.label
        ? Plot.text([options.y.label], {
            frameAnchor: 'top-left',
            dx: 2 - marginLeft,
            dy: 19 - marginTop,
            facet: 'super',
          })
        : null,
      ...marks,
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('role', 'img');
  // linkedom does not escape < and & in attributes, so the name goes in an element, as text.
  svg.prepend(
    Object.assign(document.createElementNS('http://www.w3.org/2000/svg', 'title'), {
      textContent: title,
    }),
  );
  svg.querySelector('style')?.remove();
  roundCoordinates(svg);
  return { svg: svg.outerHTML, width };
}

/** A tenth of a pixel is as fine as anyone sees, and makes a report a third smaller. */
function roundCoordinates(svg: Element): void {
  for (const shape of svg.querySelectorAll('circle, path, line, rect')) {
    for (const name of ['d', 'cx', 'cy', 'x', 'y', 'x1', 'x2', 'y1', 'y2', 'transform']) {
      const value = shape.getAttribute(name);
      if (value !== null)
        shape.setAttribute(
          name,
          value.replaceAll(/\d+\.\d\d+(?:e-\d+)?/g, (digits) =>
            String(Math.round(10 * Number(digits)) / 10),
          ),
        );
    }
  }
}

function shortNumber(value: unknown): string {
  if (typeof value !== 'number') return String(value);
  return Math.abs(value) >= 1e5
    ? value
        .toExponential()
        .replace(/(\.\d\d)\d*/, '$1')
        .replace('e+', 'e')
    : figure(value, 4);
}

/** A log scale over the positive values, with a few round ticks however narrow or wide their range. */
export function logAxis(values: readonly number[], label: string): Plot.ScaleOptions {
  const positive = values.filter((value) => value > 0 && value < Infinity);
  const low = positive.reduce((a, b) => Math.min(a, b), positive.at(0) ?? 1) / 1.1;
  const high = positive.reduce((a, b) => Math.max(a, b), positive.at(0) ?? 1) * 1.1;
  const first = Math.floor(Math.log10(low));
  const decades = Array.from(
    { length: Math.ceil(Math.log10(high)) - first + 1 },
    (_, k) => first + k,
  );
  const within = (steps: readonly number[]): number[] =>
    decades
      .flatMap((power) => steps.map((step) => Number(`${step}e${power}`)))
      .filter((tick) => tick >= low && tick <= high);
  const fine = Array.from({ length: 90 }, (_, k) => (10 + k) / 10);
  const ticks =
    [[1], [1, 3], [1, 2, 5], [1, 1.5, 2, 3, 5, 7], fine]
      .map(within)
      .find(({ length }) => length >= 3) ?? within(fine);
  const stride = Math.ceil(ticks.length / 5);
  return {
    type: 'log',
    domain: [low, high],
    ticks: ticks.filter((_, k) => k % stride === 0),
    label,
  };
}

/** The options of a panel with a row for each name. */
export function rowsOf(
  names: readonly string[],
  rowHeight: number = 16,
): Pick<Plot.PlotOptions, 'height' | 'marginLeft' | 'y'> {
  const LONGEST = 32;
  const longest = Math.min(LONGEST, Math.max(...names.map(({ length }) => length)));
  return {
    height: 60 + rowHeight * names.length,
    marginLeft: 12 + 5.8 * longest,
    y: {
      domain: [...names],
      ticks: [...names],
      tickSize: 0,
      tickFormat: (name: string) => shortenEnds(name, LONGEST),
    },
  };
}

/** Shortens both ends of a link's name, so that neither is lost. */
export function shortenEnds(name: string, most: number): string {
  const ends = name.split(' → ');
  return name.length <= most
    ? name
    : ends.map((end) => shorten(end, Math.floor(most / ends.length) - 1)).join(' → ');
}

/** A number for a figure's data: six digits, and blank where there is none. */
export function datum(value: number | null | undefined): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? Number(value.toPrecision(6)) : null;
}
