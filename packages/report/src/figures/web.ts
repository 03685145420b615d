import { type FoodWeb, linkTrait, speciesTrait } from '@foodweb/core';
import { COLOURS } from './colours.ts';
import type { DrawnRun } from './drawn-run.ts';
import { type Figure, datum } from './figure.ts';
import { widePanel } from './panel.ts';
import { logSizeScale } from './size-scale.ts';
import type { Calendar } from './time-axis.ts';
import { trophicLevels } from './trophic-levels.ts';
import { webAnimation } from './web-animation.ts';
import { webLayout } from './web-layout.ts';
import { webPanel } from './web-panel.ts';

const STILL_WIDTH = 600;

/** The web by trophic level. With runs, it can be played through time. */
export function webFigure(
  web: FoodWeb,
  runs: readonly DrawnRun[] = [],
  calendar: Calendar = {},
): Figure {
  const { levels, note } = trophicLevels(web);
  const layout = webLayout(web, levels);
  const animated = runs.length > 0;

  const statedBiomass = speciesTrait(web, 'biomass', 1);
  const statedFlows = linkTrait(web, 'flow', 1);
  const allBiomass = animated ? runs.flatMap((run) => run.biomass) : [statedBiomass];
  const allFlows = animated ? runs.flatMap((run) => run.flows ?? []) : [statedFlows];
  const radiusOf = logSizeScale(allBiomass, 3, layout.largestRadius);
  const widthOf = logSizeScale(allFlows, 0.2, layout.widestLink);

  const animations = runs.map((run) => webAnimation(web, run, radiusOf, widthOf, calendar));
  const first = animations.at(0);
  const appearance = {
    colour: first?.colour ?? COLOURS[0],
    radii: first?.radii[0] ?? Array.from(statedBiomass, radiusOf),
    widths: first?.widths[0] ?? Array.from(statedFlows, widthOf),
  };
  // The player moves one drawing only.
  const drawing = animated
    ? webPanel(web, layout, appearance)
    : widePanel((width) => webPanel(web, webLayout(web, levels, width), appearance), STILL_WIDTH);
  const playNote = animated ? " Play one model's first run: extinct species fade." : '';
  const numberedNames = web.species.map(({ name }, s) => ({ label: `${s + 1} ${name}` }));
  return {
    id: 'web',
    title: animated ? 'The web through time' : 'The web',
    caption: `Each species stands at its trophic level. ${note} A species' size shows its biomass and a link's width shows its flow, both on log scales. Cannibalism is not drawn.${playNote}`,
    legend: layout.showsNames ? [] : numberedNames,
    panels: [drawing],
    data: [
      ['species', 'trophic level', 'biomass'],
      ...web.species.map(({ name, traits }, s) => [name, datum(levels[s]), traits.biomass]),
    ],
    animations: animated ? animations : undefined,
  };
}
