import * as Plot from '@observablehq/plot';
import { NULL_COLOUR } from '../colours.ts';
import type { Panel } from '../figure.ts';
import { panel, widePanel } from '../panel.ts';
import { shorten } from '../shorten.ts';

export interface StripDot {
  readonly name: string;
  readonly value: number;
  readonly isOutside: boolean;
}

/** One model's row of dots. */
export interface Strip {
  readonly model: string;
  /** Its result in a few words. */
  readonly note: string;
  readonly colour: string | undefined;
  readonly dots: readonly StripDot[];
}

interface StripAxis {
  readonly label: string;
  /** The grey band spans this far on each side of 0. */
  readonly band: number;
  /** A dot that is farther from 0 is drawn at this distance, so that the others stay apart. */
  readonly farthest: number;
}

const ROW_HEIGHT = 64;
/** So many dots of a row show their name under the pointer. */
const MOST_NAMED = 20;
const CHARACTER_WIDTH = 6;
const GOLDEN_RATIO = 0.618034;

/** A row of dots for each model, around a band. The scale is linear within the band, and logarithmic far from it. */
export function stripPanel(title: string, strips: readonly Strip[], axis: StripAxis): Panel {
  const values = strips.flatMap(({ dots }) => dots.map(({ value }) => Math.abs(value)));
  const largest = values.reduce((a, b) => Math.max(a, b), 2 * axis.band);
  const isCut = largest > axis.farthest;
  const reach = 1.25 * Math.min(largest, axis.farthest);
  return widePanel((width) =>
    panel(title, {
      width,
      height: 58 + ROW_HEIGHT * strips.length,
      marginLeft: 16,
      marginRight: 16,
      x: {
        type: 'symlog',
        constant: axis.band,
        domain: [-reach, reach],
        ticks: ticksWithin(reach, axis.band),
        tickFormat: (tick: number) => tickText(tick, isCut ? axis.farthest : Infinity),
        label: axis.label,
      },
      y: { axis: null, domain: [strips.length, 0] },
      marks: strips.flatMap((strip, row) => stripMarks(strip, row, axis, width)),
    }),
  );
}

function ticksWithin(reach: number, band: number): number[] {
  const positive = [band, ...(reach < 100 ? [5] : []), 10, 100, 1000];
  return [0, ...positive.filter((tick) => tick < reach).flatMap((tick) => [-tick, tick])];
}

function tickText(tick: number, edge: number): string {
  if (Math.abs(tick) < edge) return String(tick);
  return `${tick < 0 ? '≤' : '≥'} ${tick}`;
}

function stripMarks(
  strip: Strip,
  row: number,
  { band, farthest: edge }: StripAxis,
  width: number,
): Plot.Markish[] {
  const { model, note, colour } = strip;
  // Dots are spread evenly over the height of the row, so that fewer hide each other.
  const dots = strip.dots
    .toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .map((dot, k) => ({
      ...dot,
      value: Math.max(-edge, Math.min(edge, dot.value)),
      y: row + 0.57 + 0.35 * ((GOLDEN_RATIO * k) % 1),
    }));
  const outside = dots.filter(({ isOutside }) => isOutside);
  const inside = dots.filter(({ isOutside }) => !isOutside);
  const place = { x: 'value', y: 'y', r: dots.length > 150 ? 1.5 : 2.6 };
  const farthest = outside.slice(0, 1);
  const room = Math.floor((width - 32) / CHARACTER_WIDTH) - note.length - 3;
  const heading = { frameAnchor: 'left', y: row + 0.17 } as const;
  return [
    Plot.rect([0], {
      x1: -band,
      x2: band,
      y1: row + 0.5,
      y2: row + 0.98,
      fill: NULL_COLOUR,
      fillOpacity: 0.2,
    }),
    Plot.ruleY([row + 0.02], { strokeOpacity: 0.15 }),
    Plot.text([shorten(model, room)], { ...heading, fill: colour, fontWeight: 600 }),
    Plot.text([note], { ...heading, frameAnchor: 'right' }),
    Plot.dot(inside, { ...place, stroke: colour, strokeWidth: 0.8, strokeOpacity: 0.7 }),
    Plot.dot(outside.slice(MOST_NAMED), { ...place, fill: colour, fillOpacity: 0.8 }),
    Plot.dot(outside.slice(0, MOST_NAMED), { ...place, fill: colour, title: 'name' }),
    Plot.ruleX([-band, band], { y1: row + 0.5, y2: row + 0.98, strokeOpacity: 0.4 }),
    Plot.text(farthest, {
      x: 'value',
      y: 'y',
      text: ({ name }: StripDot) => shorten(name, Math.floor(width / 2 / CHARACTER_WIDTH)),
      textAnchor: farthest.some(({ value }) => value > 0) ? 'end' : 'start',
      dy: -10,
      fontSize: 9.5,
      fillOpacity: 0.75,
    }),
  ];
}
