import { mean } from '@foodweb/analysis/internal';
import type { Diet, Reconstruction } from '@foodweb/can';
import * as Plot from '@observablehq/plot';
import { PREY_COLOURS, preyKeys } from '../diets.ts';
import { type Figure, type Panel, datum } from '../figure.ts';
import { panel } from '../panel.ts';
import { yearAxis } from './year-axis.ts';

const MOST_PREDATORS = 24;

export function meanDietFigure({ diets, years, biomass }: Reconstruction): Figure {
  const withChoice = diets.filter(({ prey }) => prey.length > 1);
  const sizeOf = ({ predator }: Diet): number =>
    mean(biomass.find(({ name }) => name === predator)?.mean ?? []);
  const shown = new Set(
    withChoice.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MOST_PREDATORS),
  );
  return {
    id: 'diets',
    title: 'Diet through time',
    caption: `Each prey's mean share of the intake, over all histories. Single histories vary much more. Where nothing constrains a diet, its prey get about equal shares. The last year's diet is less constrained, since its fluxes change no biomass.${shown.size < withChoice.length ? ` Of ${withChoice.length} predators with a choice, these ${shown.size} have the most biomass.` : ''}`,
    panels: withChoice.filter((diet) => shown.has(diet)).map((diet) => dietPanel(diet, years)),
    ranking: {
      names: [...shown].map(({ predator }) => predator),
      reason: 'the predators with the most biomass',
    },
    data: [
      ['predator', 'prey', 'year', 'share'],
      ...[...shown].flatMap(({ predator, prey }) =>
        prey.flatMap(({ name, share }) =>
          years.map((year, t) => [predator, name, year, datum(share[t])]),
        ),
      ),
    ],
  };
}

function dietPanel({ predator, prey }: Diet, years: readonly number[]): Panel {
  const ranked = prey
    .map(({ name, share }) => ({ name, share: share.map((value) => value ?? 0) }))
    .toSorted((a, b) => mean(b.share) - mean(a.share));
  const groups = ranked.slice(0, PREY_COLOURS.length - 1);
  const rest = ranked.slice(groups.length);
  if (rest.length > 0) {
    const share = years.map((_, t) => rest.reduce((sum, one) => sum + one.share[t], 0));
    groups.push({ name: 'other prey', share });
  }
  const points = groups.flatMap(({ share }, k) =>
    years.map((year, t) => ({ year, share: share[t], colour: PREY_COLOURS[k] })),
  );
  return panel(predator, {
    width: 350,
    height: 195,
    marginLeft: 30,
    marginRight: 112,
    x: yearAxis(years),
    y: { label: 'Share of intake', domain: [0, 1], ticks: [0, 0.5, 1] },
    color: { type: 'identity' },
    marks: [
      Plot.areaY(points, { x: 'year', y: 'share', z: 'colour', fill: 'colour' }),
      ...preyKeys(groups.map(({ name }) => name)),
    ],
  });
}
