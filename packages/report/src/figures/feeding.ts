import { type Portrait, dietShares, mean, slidingCorrelation } from '@foodweb/analysis';
import { type FoodWeb, dietLinks, linkName } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { type Figure, datum, legendOf, logAxis, panel, shorten, shortenEnds } from './figure.ts';

type Colours = ReadonlyMap<string, string>;

const MOST_PREDATORS = 12;
const MOST_LINKS = 24;
/** Paul Tol's light colours, which keep prey apart from the models' colours. The last is for all other prey. */
const PREY_COLOURS = ['#77aadd', '#ee8866', '#eedd88', '#ffaabb', '#99ddff', '#44bb99', '#dddddd'];

/** Each link's mean share of its predator's diet, over the models that have flows. */
function usualShares(web: FoodWeb, portraits: readonly Portrait[]): number[] {
  const shares = portraits
    .map(({ settled }) => dietShares(settled))
    .filter(({ length }) => length > 0);
  return web.links.map((_, link) => mean(shares.map((byLink) => mean(byLink[link]))) || 0);
}

/** The links that matter most in their predators' diets, in the web's order. */
function chiefLinks(
  web: FoodWeb,
  portraits: readonly Portrait[],
  eligible: (link: number) => boolean,
): { links: number[]; note: string } {
  const shares = usualShares(web, portraits);
  const all = [...web.links.keys()].filter(eligible);
  const links = all
    .toSorted((a, b) => shares[b] - shares[a])
    .slice(0, MOST_LINKS)
    .toSorted((a, b) => a - b);
  return {
    links,
    note:
      links.length < all.length
        ? ` Of ${all.length} links, these ${links.length} weigh most in their predators' diets.`
        : '',
  };
}

export function dietFigure(web: FoodWeb, all: readonly Portrait[], firstYear: number): Figure {
  const portraits = all.filter(({ settled }) => settled.flows() !== undefined);
  const usual = usualShares(web, portraits);
  const choosers = dietLinks(web).filter((diet) => diet.length > 1);
  const weight = (diet: number[]): number =>
    mean(all[0].settled.biomass[web.links[diet[0]].predator]);
  const shown = choosers
    .toSorted((a, b) => weight(b) - weight(a))
    .slice(0, MOST_PREDATORS)
    .toSorted((a, b) => a[0] - b[0]);
  const data: Figure['data'][number][] = [['model', 'predator', 'prey', 'year', 'share']];
  const panels = shown.map((diet) => {
    const predator = web.species[web.links[diet[0]].predator].name;
    const ranked = diet.toSorted((a, b) => usual[b] - usual[a]);
    const named = PREY_COLOURS.length - 1;
    const groups = [
      ...ranked
        .slice(0, named)
        .map((link) => ({ prey: web.species[web.links[link].prey].name, links: [link] })),
      ...(ranked.length > named ? [{ prey: 'other prey', links: ranked.slice(named) }] : []),
    ];
    const points = portraits.flatMap(({ model, settled }, m) =>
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
      height: 72 + Math.max(54 * portraits.length, 16 * groups.length),
      marginLeft: 30,
      marginRight: 112,
      x: { label: 'Time (years)' },
      y: { label: 'Share of intake', domain: [0, 1], ticks: [0, 1], insetTop: 13 },
      fy: { axis: null, padding: 0.04 },
      color: { type: 'identity' },
      marks: [
        Plot.areaY(points, { fy: 'm', x: 'year', y: 'share', z: 'colour', fill: 'colour' }),
        Plot.text(portraits, {
          fy: [...portraits.keys()],
          text: portraits.map(({ model }) => shorten(model, 38)),
          frameAnchor: 'top-left',
          dy: 2,
        }),
        ...groups.flatMap(({ prey }, k) => [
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
        ]),
      ],
    });
  });
  return {
    id: 'diets',
    title: 'Diet through time',
    caption: `What each predator eats in each model's first run. Steady bands are a fixed diet, and a blank is a year without food.${shown.length < choosers.length ? ` Of ${choosers.length} predators with a choice, these ${shown.length} have the most biomass.` : ''}`,
    panels: portraits.length > 0 ? panels : [],
    data,
  };
}

export function dietResponseFigure(
  web: FoodWeb,
  all: readonly Portrait[],
  colours: Colours,
): Figure {
  const portraits = all.filter(({ settled }) => settled.flows() !== undefined);
  const diets = dietLinks(web);
  const { links, note } = chiefLinks(
    web,
    portraits,
    (link) => portraits.length > 0 && diets[web.links[link].predator].length > 1,
  );
  const clouds = links.map((link) => ({
    name: linkName(web, link),
    runs: portraits.map(({ model, settled }) => ({
      model,
      x: settled.biomass[web.links[link].prey].subarray(0, -1),
      y: dietShares(settled)[link].subarray(1),
    })),
  }));
  return {
    id: 'diet-response',
    title: 'Diet against prey biomass',
    caption: `Each dot is a year of a model's first run. A rising cloud is a functional response. The null has none built in, so any that it shows comes from the constraints alone.${note}`,
    legend: legendOf(colours),
    panels: clouds.map(({ name, runs }) =>
      panel(shortenEnds(name, 40), {
        height: 160,
        x: logAxis(
          runs.flatMap(({ x }) => [...x]),
          'Prey biomass (unit of the web)',
        ),
        y: { label: 'Share of intake', domain: [0, 1] },
        marks: runs.map(({ model, x, y }) =>
          Plot.dot(x, {
            x: x.map((amount) => amount || NaN),
            y,
            fill: colours.get(model),
            fillOpacity: 0.6,
            r: 1.5,
          }),
        ),
      }),
    ),
    data: [
      ['model', 'link', 'prey biomass', 'share'],
      ...clouds.flatMap(({ name, runs }) =>
        runs.flatMap(({ model, x, y }) =>
          [...x].map((amount, k) => [model, name, datum(amount), datum(y[k])]),
        ),
      ),
    ],
  };
}

export function slidingFigure(
  web: FoodWeb,
  portraits: readonly Portrait[],
  colours: Colours,
  firstYear: number,
): Figure {
  const { links, note } = chiefLinks(
    web,
    portraits,
    (link) => web.links[link].prey !== web.links[link].predator,
  );
  const curves = links
    .map((link) => ({
      name: linkName(web, link),
      runs: portraits.map(({ model, settled }) => ({
        model,
        y: [...slidingCorrelation(settled, link)],
      })),
    }))
    .filter(({ runs }) => runs.some(({ y }) => y.filter(Number.isFinite).length > 1));
  const middle = (_: unknown, start: number): number => firstYear + start + 9.5;
  return {
    id: 'sliding',
    title: 'Sliding predator–prey correlation',
    caption: `The correlation of prey and predator in a 20-year window of each model's first run. Above zero reads as bottom-up control, and below as top-down. Chance alone makes it swing between the two.${note}`,
    legend: legendOf(colours),
    panels: curves.map(({ name, runs }) =>
      panel(shortenEnds(name, 40), {
        height: 150,
        x: { label: 'Middle of the window (years)' },
        y: { label: 'Correlation', domain: [-1, 1] },
        marks: [
          Plot.ruleY([0], { strokeOpacity: 0.3 }),
          ...runs.map(({ model, y }) =>
            Plot.line(y, { x: middle, y, stroke: colours.get(model), strokeWidth: 1.1 }),
          ),
        ],
      }),
    ),
    data: [
      ['model', 'link', 'year', 'correlation'],
      ...curves.flatMap(({ name, runs }) =>
        runs.flatMap(({ model, y }) =>
          y.map((value, k) => [model, name, middle(value, k), datum(value)]),
        ),
      ),
    ],
  };
}
