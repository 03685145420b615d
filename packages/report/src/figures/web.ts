import { type FoodWeb, formatNumber, linkTrait, speciesTrait } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { COLOURS } from './colours.ts';
import { type Figure, datum } from './figure.ts';
import { panel } from './panel.ts';
import { shorten } from './shorten.ts';
import { trophicLevels } from './trophic-levels.ts';
import { horizontalPlaces } from './web-layout.ts';

/** One run to animate: biomass by species and flows by link, at each time. */
export interface Film {
  readonly model: string;
  readonly colour: string;
  readonly times: readonly number[];
  readonly biomass: readonly ArrayLike<number>[];
  readonly flows: readonly ArrayLike<number>[] | undefined;
}

const MOST_NAMED = 24;
const MOST_FRAMES = 201;
const MOST_VALUES = 150_000;
const WIDTH = 720;

/** Maps values to sizes on a log scale, over at most six orders of magnitude. 0 stays 0. */
function sizer(
  tables: readonly ArrayLike<number>[],
  least: number,
  most: number,
): (value: number) => number {
  let [low, high] = [Infinity, 0];
  for (const value of tables.flatMap((row) => Array.from(row)))
    if (value > 0) [low, high] = [Math.min(low, value), Math.max(high, value)];
  const range = Math.log(high / Math.max(low, high / 1e6));
  return (value) =>
    value > 0
      ? Math.round(
          10 *
            (least +
              (most - least) * (range > 0 ? Math.max(0, 1 + Math.log(value / high) / range) : 0.4)),
        ) / 10
      : 0;
}

/** The web by trophic level. With films, it can be played through time. */
export function webFigure(web: FoodWeb, films: readonly Film[] = []): Figure {
  const { levels, note } = trophicLevels(web);
  const height =
    web.species.length > MOST_NAMED ? 640 : Math.min(480, 180 + 80 * Math.max(...levels));
  const top = Math.max(2, ...levels);
  const { places, fullest } = horizontalPlaces(web, levels, (44 * (top - 1)) / (height - 100));
  const named = web.species.length <= MOST_NAMED && fullest <= 7;
  const stated = speciesTrait(web, 'biomass', 1);
  const radius = sizer(
    films.length > 0 ? films.flatMap((film) => film.biomass) : [stated],
    3,
    Math.max(4, Math.min(named ? 17 : 12, WIDTH / fullest / 2.4)),
  );
  const statedFlows = linkTrait(web, 'flow', 1);
  const width = sizer(
    films.length > 0 ? films.flatMap((film) => film.flows ?? []) : [statedFlows],
    0.2,
    web.links.length > 100 ? 2.2 : 5,
  );

  const animations = films.map(({ model, colour, times, biomass, flows }) => {
    const count = Math.min(
      times.length,
      MOST_FRAMES,
      Math.ceil(MOST_VALUES / (web.links.length + 1)),
    );
    const frames = Array.from({ length: count }, (_, k) =>
      Math.round((k * (times.length - 1)) / (count - 1)),
    );
    return {
      model,
      colour,
      times: frames.map((row) => `Time ${formatNumber(times[row], 6)}`),
      radii: frames.map((row) => biomass.map((series) => radius(series[row]))),
      widths: frames.map((row) =>
        web.links.map((_, link) =>
          flows === undefined ? 0.5 : width(flows[link][Math.max(1, row)]),
        ),
      ),
    };
  });
  const radii = animations.at(0)?.radii[0] ?? Array.from(stated, radius);
  const widths = animations.at(0)?.widths[0] ?? Array.from(statedFlows, width);
  const at = { x: places, y: levels };
  const drawing = panel(web.name ?? 'The web', {
    width: WIDTH,
    height,
    marginLeft: 34,
    x: { axis: null, domain: [0, 1], inset: 30 },
    y: {
      label: 'Trophic level',
      domain: [1, top],
      inset: 22,
      grid: true,
      ticks: Array.from({ length: Math.floor(top) }, (_, k) => k + 1),
    },
    r: { type: 'identity' },
    marks: [
      Plot.link(web.links, {
        x1: web.links.map(({ prey }) => places[prey]),
        y1: web.links.map(({ prey }) => levels[prey]),
        x2: web.links.map(({ predator }) => places[predator]),
        y2: web.links.map(({ predator }) => levels[predator]),
        strokeWidth: widths,
        stroke: '#7d8891',
        strokeOpacity: 0.45,
        className: 'links',
      }),
      Plot.dot(web.species, {
        ...at,
        r: radii.map((r) => r || 1),
        fill: films.at(0)?.colour ?? COLOURS[0],
        stroke: 'white',
        sort: null,
        className: 'species',
      }),
      Plot.text(web.species, {
        ...at,
        text: web.species.map(({ name }, s) => (named ? shorten(name, 18) : String(s + 1))),
        dy: named ? 24 : 16,
        fontSize: 11,
        fill: 'black',
        stroke: 'white',
      }),
    ],
  });
  return {
    id: 'web',
    title: films.length > 0 ? 'The web through time' : 'The web',
    caption: `Each species stands at its trophic level. ${note} A species' size shows its biomass and a link's width shows its flow, both on log scales. Cannibalism is not drawn.${films.length > 0 ? " Play one model's first run: extinct species fade." : ''}`,
    legend: named ? [] : web.species.map(({ name }, s) => ({ label: `${s + 1} ${name}` })),
    panels: [drawing],
    data: [
      ['species', 'trophic level', 'biomass'],
      ...web.species.map(({ name, traits }, s) => [name, datum(levels[s]), traits.biomass]),
    ],
    animations: films.length > 0 ? animations : undefined,
  };
}
