import { type Overview, dietShares } from '@foodweb/analysis/internal';
import { type FoodWeb, dietLinks } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { meanDietShares } from './main-links.ts';
import { type Figure, type Ranking, datum } from './figure.ts';
import { panel } from './panel.ts';
import { shorten } from './shorten.ts';
import { type Calendar, shownTime, timeAxis } from './time-axis.ts';

const MOST_PREDATORS = 12;

/** Paul Tol's light colours, which keep prey apart from the models' colours. The last is for all other prey. */
export const PREY_COLOURS = [
  '#77aadd',
  '#ee8866',
  '#eedd88',
  '#ffaabb',
  '#99ddff',
  '#44bb99',
  '#dddddd',
];

export function dietFigure(
  web: FoodWeb,
  all: readonly Overview[],
  ranking: Ranking,
  { burnIn, ...calendar }: Calendar & { readonly burnIn: number },
): Figure {
  const firstYear = shownTime(calendar, burnIn + 1);
  const overviews = all.filter(({ settled }) => settled.flows() !== undefined);
  const shares = meanDietShares(web, overviews);
  const dietsWithChoice = dietLinks(web).filter((diet) => diet.length > 1);
  const placeOf = (diet: number[]): number =>
    ranking.names.indexOf(web.species[web.links[diet[0]].predator].name);
  const shown = dietsWithChoice
    .toSorted((a, b) => placeOf(a) - placeOf(b))
    .slice(0, MOST_PREDATORS);
  const data: Figure['data'][number][] = [['model', 'predator', 'prey', 'year', 'share']];
  const panels = shown.map((diet) => {
    const predator = web.species[web.links[diet[0]].predator].name;
    const ranked = diet.toSorted((a, b) => shares[b] - shares[a]);
    const named = PREY_COLOURS.length - 1;
    const groups = [
      ...ranked
        .slice(0, named)
        .map((link) => ({ prey: web.species[web.links[link].prey].name, links: [link] })),
      ...(ranked.length > named ? [{ prey: 'other prey', links: ranked.slice(named) }] : []),
    ];
    const points = overviews.flatMap(({ model, settled }, m) =>
      groups.flatMap(({ prey, links }, k) =>
        Array.from(settled.biomass[0], (_, year) => {
          const share = links.reduce((sum, link) => sum + dietShares(settled)[link][year], 0) || 0;
          data.push([model, predator, prey, firstYear + year, datum(share)]);
          return { m, colour: PREY_COLOURS[k], year: firstYear + year, share };
        }),
      ),
    );
    return panel(predator, {
      width: 350,
      height: 72 + Math.max(54 * overviews.length, 16 * groups.length),
      marginLeft: 30,
      marginRight: 112,
      x: timeAxis(calendar),
      y: { label: 'Share of intake', domain: [0, 1], ticks: [0, 1], insetTop: 13 },
      fy: { axis: null, padding: 0.04 },
      color: { type: 'identity' },
      marks: [
        Plot.areaY(points, { fy: 'm', x: 'year', y: 'share', z: 'colour', fill: 'colour' }),
        Plot.text(overviews, {
          fy: [...overviews.keys()],
          text: overviews.map(({ model }) => shorten(model, 38)),
          frameAnchor: 'top-left',
          dy: 2,
        }),
        ...preyKeys(groups.map(({ prey }) => prey)),
      ],
    });
  });
  return {
    id: 'diets',
    title: 'Diet through time',
    caption: `What each predator eats in each model's first run. Steady bands are a fixed diet, and a blank is a year without food.${shown.length < dietsWithChoice.length ? ` Of ${dietsWithChoice.length} predators with a choice, these ${shown.length} matter most.` : ''}`,
    panels: overviews.length > 0 ? panels : [],
    data,
  };
}

/** A key to the prey's colours, in a panel's right margin. */
export function preyKeys(names: readonly string[]): Plot.Markish[] {
  return names.flatMap((prey, k) => [
    Plot.dot([prey], {
      facet: 'super',
      frameAnchor: 'top-right',
      dx: 10,
      dy: 18 + 15 * k,
      symbol: 'square',
      r: 5,
      fill: PREY_COLOURS[k],
    }),
    Plot.text([shorten(prey, 16)], {
      facet: 'super',
      frameAnchor: 'top-right',
      dx: 18,
      dy: 14 + 15 * k,
      textAnchor: 'start',
    }),
  ]);
}
