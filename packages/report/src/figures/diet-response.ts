import { type Overview, dietShares } from '@foodweb/analysis/internal';
import { type FoodWeb, dietLinks, linkName } from '@foodweb/core';
import { logAxis, withUnit } from './axes.ts';
import { mainLinks } from './main-links.ts';
import { type Colours, legendOf } from './colours.ts';
import { dotCloud } from './dot-cloud.ts';
import { type Figure, type Ranking, datum } from './figure.ts';
import { panel } from './panel.ts';

export function dietResponseFigure(
  web: FoodWeb,
  all: readonly Overview[],
  colours: Colours,
  ranking: Ranking,
): Figure {
  const overviews = all.filter(({ settled }) => settled.flows() !== undefined);
  const diets = dietLinks(web);
  const { links, note } = mainLinks(
    web,
    overviews,
    ranking,
    (link) => overviews.length > 0 && diets[web.links[link].predator].length > 1,
  );
  const scatters = links.map((link) => ({
    name: linkName(web, link),
    runs: overviews.map(({ model, settled }) => ({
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
    panels: scatters.map(({ name, runs }) =>
      panel(name, {
        height: 160,
        x: logAxis(
          runs.flatMap(({ x }) => [...x]),
          withUnit('Prey biomass', web),
        ),
        y: { label: 'Share of intake', domain: [0, 1] },
        marks: runs.map(({ model, x, y }) =>
          dotCloud(
            x.map((amount) => (amount > 0 ? amount : NaN)),
            y,
            colours.get(model),
          ),
        ),
      }),
    ),
    data: [
      ['model', 'link', 'prey biomass', 'share'],
      ...scatters.flatMap(({ name, runs }) =>
        runs.flatMap(({ model, x, y }) =>
          [...x].map((amount, k) => [model, name, datum(amount), datum(y[k])]),
        ),
      ),
    ],
  };
}
