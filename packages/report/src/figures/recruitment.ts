import { type Overview, stockAndRecruits } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import { logAxis, withUnit } from './axes.ts';
import { type Colours, legendOf } from './colours.ts';
import { dotCloud } from './dot-cloud.ts';
import { type Figure, datum } from './figure.ts';
import { panel } from './panel.ts';

const positive = (amount: number): number => (amount > 0 ? amount : NaN);

export function recruitmentFigure(
  web: FoodWeb,
  overviews: readonly Overview[],
  colours: Colours,
): Figure {
  const scatters = web.species.map(({ name }, s) => ({
    name,
    runs: overviews.map(({ model, settled }) => ({ model, ...stockAndRecruits(settled, s) })),
  }));
  const panels = scatters
    .filter(({ runs }) => runs.some(({ recruits }) => recruits.some((amount) => amount > 0)))
    .map(({ name, runs }) =>
      panel(name, {
        x: logAxis(
          runs.flatMap(({ stock }) => [...stock]),
          withUnit('Stock', web),
        ),
        y: logAxis(
          runs.flatMap(({ recruits }) => [...recruits]),
          withUnit('Recruitment', web),
        ),
        marks: runs.map(({ model, stock, recruits }) =>
          dotCloud(stock.map(positive), recruits.map(positive), colours.get(model)),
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
      ...scatters.flatMap(({ name, runs }) =>
        runs.flatMap(({ model, stock, recruits }) =>
          [...stock].map((amount, k) => [model, name, datum(amount), datum(recruits[k])]),
        ),
      ),
    ],
  };
}
