import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import type { Panel } from './figure.ts';
import { panel } from './panel.ts';
import { shorten } from './shorten.ts';
import type { WebLayout } from './web-layout.ts';

interface Appearance {
  readonly colour: string;
  /** By species. */
  readonly radii: readonly number[];
  /** By link. */
  readonly widths: readonly number[];
}

export function webPanel(web: FoodWeb, layout: WebLayout, appearance: Appearance): Panel {
  const { places, levels, topLevel, showsNames } = layout;
  return panel(web.name ?? 'The web', {
    width: layout.width,
    height: layout.height,
    marginLeft: 34,
    x: { axis: null, domain: [0, 1], inset: 30 },
    y: {
      label: 'Trophic level',
      domain: [1, topLevel],
      inset: 22,
      grid: true,
      ticks: Array.from({ length: Math.floor(topLevel) }, (_, k) => k + 1),
    },
    r: { type: 'identity' },
    marks: [
      Plot.link(web.links, {
        x1: web.links.map(({ prey }) => places[prey]),
        y1: web.links.map(({ prey }) => levels[prey]),
        x2: web.links.map(({ predator }) => places[predator]),
        y2: web.links.map(({ predator }) => levels[predator]),
        strokeWidth: appearance.widths,
        stroke: '#7d8891',
        strokeOpacity: 0.45,
        className: 'links',
      }),
      Plot.dot(web.species, {
        x: places,
        y: levels,
        // Plot would drop a circle of radius 0, and the animation needs one for each species.
        r: appearance.radii.map((radius) => (radius > 0 ? radius : 1)),
        fill: appearance.colour,
        stroke: 'white',
        title: 'name',
        sort: null,
        className: 'species',
      }),
      Plot.text(web.species, {
        x: places,
        y: levels,
        text: web.species.map(({ name }, s) =>
          showsNames ? shorten(name, layout.width < 400 ? 13 : 18) : String(s + 1),
        ),
        dy: showsNames ? 24 : 16,
        fontSize: layout.width < 400 ? 9 : 11,
        fill: 'black',
        stroke: 'white',
      }),
    ],
  });
}
