import {
  type Portrait,
  correlationCircle,
  stockAndRecruits,
  trophicPositions,
} from '@foodweb/analysis';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { type Figure, NULL_COLOUR, datum, legendOf, logAxis, panel, shorten } from './figure.ts';

type Colours = ReadonlyMap<string, string>;

export function autocorrelationFigure(
  web: FoodWeb,
  portraits: readonly Portrait[],
  colours: Colours,
): Figure {
  const lags = [...portraits[0].autocorrelation[0].keys()];
  const panels = web.species.map(({ name }, s) => {
    const point = (portrait: Portrait, k: number): number[] =>
      portrait.autocorrelation[s].map((band) => band[k]);
    return panel(name, {
      height: 150,
      x: { label: 'Lag (years)' },
      y: { label: 'Autocorrelation', domain: [-1, 1] },
      marks: [
        Plot.areaY(lags, {
          x: lags,
          y1: point(portraits[0], 0),
          y2: point(portraits[0], 2),
          fill: NULL_COLOUR,
          fillOpacity: 0.2,
        }),
        Plot.ruleY([0], { strokeOpacity: 0.3 }),
        ...portraits.map((portrait) =>
          Plot.line(lags, { x: lags, y: point(portrait, 1), stroke: colours.get(portrait.model) }),
        ),
      ],
    });
  });
  return {
    id: 'autocorrelation',
    title: 'Autocorrelation',
    caption:
      "Each line is a model's median, and the band holds 95% of the null's runs. A slow decline means long memory, and a later peak means a cycle of that length. A constant series has no line.",
    legend: legendOf(colours),
    panels: lags.length > 2 ? panels : [],
    data: [
      ['model', 'species', 'lag', '2.5%', 'median', '97.5%'],
      ...portraits.flatMap(({ model, autocorrelation }) =>
        autocorrelation.flatMap((bands, s) =>
          bands.map((band, lag) => [model, web.species[s].name, lag, ...band.map(datum)]),
        ),
      ),
    ],
  };
}

export function variabilityFigure(
  web: FoodWeb,
  portraits: readonly Portrait[],
  colours: Colours,
): Figure {
  const x = trophicPositions(web);
  const quantities = ['variation', 'volatility'] as const;
  const panels = quantities
    .filter((quantity) =>
      portraits.some((portrait) => portrait[quantity].some(([, median]) => median >= 0)),
    )
    .map((quantity) =>
      panel(quantity === 'variation' ? 'Variation' : 'Volatility', {
        width: 400,
        height: 260,
        x: { label: 'Trophic level', inset: 14 },
        y: { label: 'Ratio (square-root scale)', type: 'sqrt', zero: true, grid: true, ticks: 5 },
        marks: portraits.flatMap((portrait, m) => {
          const [y1, y, y2] = [0, 1, 2].map((k) => portrait[quantity].map((band) => band[k]));
          const [colour, dx] = [colours.get(portrait.model), 3 * (m - (portraits.length - 1) / 2)];
          return [
            Plot.ruleX(x, { x, y1, y2, stroke: colour, strokeOpacity: 0.5, dx }),
            Plot.dot(x, { x, y, fill: colour, r: 2.6, dx }),
          ];
        }),
      }),
    );
  return {
    id: 'variability',
    title: 'Variation and volatility by trophic level',
    caption:
      "A dot is one species' median over a model's runs, and its line holds 95% of them. Variation is the interquartile range over the median. Volatility is the range within nine years, relative to biomass. A hump at middle levels is the wasp-waist pattern.",
    legend: legendOf(colours),
    panels,
    data: [
      ['model', 'species', 'trophic level', 'quantity', '2.5%', 'median', '97.5%'],
      ...portraits.flatMap((portrait) =>
        quantities.flatMap((quantity) =>
          portrait[quantity].map((band, s) => [
            portrait.model,
            web.species[s].name,
            datum(x[s]),
            quantity,
            ...band.map(datum),
          ]),
        ),
      ),
    ],
  };
}

export function recruitmentFigure(
  web: FoodWeb,
  portraits: readonly Portrait[],
  colours: Colours,
): Figure {
  const clouds = web.species.map(({ name }, s) => ({
    name,
    runs: portraits.map(({ model, settled }) => ({ model, ...stockAndRecruits(settled, s) })),
  }));
  const panels = clouds
    .filter(({ runs }) => runs.some(({ recruits }) => recruits.some((amount) => amount > 0)))
    .map(({ name, runs }) =>
      panel(name, {
        x: logAxis(
          runs.flatMap(({ stock }) => [...stock]),
          'Stock (unit of the web)',
        ),
        y: logAxis(
          runs.flatMap(({ recruits }) => [...recruits]),
          'Recruitment (unit of the web)',
        ),
        marks: runs.map(({ model, stock, recruits }) =>
          Plot.dot(stock, {
            x: stock,
            y: recruits,
            filter: [...stock].map((amount, k) => amount > 0 && recruits[k] > 0),
            fill: colours.get(model),
            fillOpacity: 0.6,
            r: 1.5,
          }),
        ),
      }),
    );
  return {
    id: 'recruitment',
    title: 'Stock and recruitment',
    caption:
      "Each dot is a year of a model's first run. Recruitment is next year's biomass less what would remain of this year's. A cloud that flattens at high stock shows density dependence. The scales are logarithmic, so years without recruitment are only in the data.",
    legend: legendOf(colours),
    panels,
    data: [
      ['model', 'species', 'stock', 'recruitment'],
      ...clouds.flatMap(({ name, runs }) =>
        runs.flatMap(({ model, stock, recruits }) =>
          [...stock].map((amount, k) => [model, name, datum(amount), datum(recruits[k])]),
        ),
      ),
    ],
  };
}

const LABEL_HEIGHT = 0.085;

export function circleFigure(
  web: FoodWeb,
  portraits: readonly Portrait[],
  colours: Colours,
): Figure {
  const circles = portraits.flatMap(({ model, settled }) => {
    const circle = correlationCircle(settled);
    return circle === undefined ? [] : [{ model, ...circle }];
  });
  const rim = Array.from({ length: 73 }, (_, k) => [
    Math.cos((k * Math.PI) / 36),
    Math.sin((k * Math.PI) / 36),
  ]);
  const panels = circles.map(({ model, explained, loadings }) => {
    // Labels stand in a column on each side, spread apart, and only the longest arrows get one.
    const labels = [-1, 1].flatMap((side) => {
      const own = loadings.filter(({ first }) => (first < 0 ? -1 : 1) === side);
      const longest = own
        .toSorted((a, b) => Math.hypot(b.first, b.second) - Math.hypot(a.first, a.second))
        .slice(0, 16);
      let last = -Infinity;
      return longest
        .toSorted((a, b) => a.second - b.second)
        .map((arrow, k) => {
          last = Math.min(
            1.05 - 1.5 * LABEL_HEIGHT * (longest.length - 1 - k),
            Math.max(arrow.second, last + 1.5 * LABEL_HEIGHT),
          );
          return {
            ...arrow,
            x: 1.08 * side,
            y: last,
            side,
            name: shorten(web.species[arrow.species].name, 16),
          };
        });
    });
    const percent = explained.map((share) => `${Math.round(100 * share)}% of variance`);
    return panel(model, {
      width: 440,
      height: 280,
      marginLeft: 30,
      x: { label: `First component (${percent[0]})`, domain: [-2.07, 2.07], ticks: [-1, 0, 1] },
      y: { label: `Second component (${percent[1]})`, domain: [-1.1, 1.1], ticks: [-1, 0, 1] },
      marks: [
        Plot.line(rim, { strokeOpacity: 0.25, strokeWidth: 1 }),
        Plot.link(labels, {
          x1: 'first',
          y1: 'second',
          x2: 'x',
          y2: 'y',
          strokeOpacity: 0.2,
          strokeDasharray: '1 2',
        }),
        Plot.link(loadings, {
          x1: 0,
          y1: 0,
          x2: 'first',
          y2: 'second',
          stroke: colours.get(model),
          markerEnd: 'dot',
        }),
        ...[-1, 1].map((side) =>
          Plot.text(
            labels.filter((label) => label.side === side),
            { x: 'x', y: 'y', text: 'name', textAnchor: side < 0 ? 'end' : 'start' },
          ),
        ),
      ],
    });
  });
  return {
    id: 'circles',
    title: 'Correlation circles',
    caption:
      "The first two principal components of each model's first run. Species that point the same way rise and fall together, and opposite ones alternate. Under the null, every run gives a different circle, so a plausible story in one of them is no evidence. Constant species are left out, and in a large web only the longest lines are named.",
    panels,
    data: [
      ['model', 'species', 'first', 'second'],
      ...circles.flatMap(({ model, loadings }) =>
        loadings.map((one) => [
          model,
          web.species[one.species].name,
          datum(one.first),
          datum(one.second),
        ]),
      ),
    ],
  };
}
