import type { Fit } from '@foodweb/analysis';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { logAxis } from '../figures/axes.ts';
import { COLOURS } from '../figures/colours.ts';
import { communityFigures } from '../figures/community.ts';
import { type Figure, datum } from '../figures/figure.ts';
import { panel } from '../figures/panel.ts';
import { shorten } from '../figures/shorten.ts';
import type { Evidence } from '../page/page.ts';
import { modelsInWords } from './methods.ts';

export function fitEvidence(webs: readonly FoodWeb[], fit: Fit): Evidence {
  const { descriptions, model, free, endpoints, screened, shuffle } = fit;
  const search = `We screened ${screened} Sobol points for ${free.map(({ name }) => name).join(', ')}, and climbed from the best ${endpoints.length} by bounded Nelder–Mead.`;
  return {
    figures: [
      ...fit.fits.flatMap((one, k) =>
        one.persisting === 0 ? [] : communityFigures(webs[k], one, `web-${k + 1}`),
      ),
      endpointFigure(fit),
      crossScoreFigure(fit),
    ],
    descriptions,
    methods: [
      `With foodweb, we ran ${modelsInWords([model], descriptions)} to a stationary state.`,
      `Its score was the number of species that persisted, plus 1 / (1 + SSE), where SSE is the sum of their squared errors in log10 biomass (Hudson & Reuman 2013).`,
      ...(webs.length > 1 ? [`Scores were averaged over ${webs.length} webs.`] : []),
      ...(free.length > 0 ? [search] : []),
      ...(shuffle === null
        ? []
        : [`Rates of ${shuffle} were first shuffled within each metabolic category.`]),
    ].join(' '),
  };
}

function endpointFigure({ free, endpoints, best }: Fit): Figure {
  const y = endpoints.map(({ sse }) => sse);
  const fill = endpoints.map(({ persisting }) =>
    persisting === best.persisting ? COLOURS[0] : COLOURS[1],
  );
  return {
    id: 'endpoints',
    title: 'Where the climbs ended',
    caption:
      "Each dot is the end of one climb, and each axis spans the parameter's bounds. Low dots that gather at one value mean that it is well determined. Low dots spread along the axis mean that the data say little about it.",
    legend: [
      { label: 'as many species persist as in the best', colour: COLOURS[0] },
      { label: 'fewer persist', colour: COLOURS[1] },
    ],
    panels: free.map(({ name, lower, upper, scale }) =>
      panel(name, {
        x:
          scale === 'log'
            ? logAxis([lower, upper], name)
            : { label: name, domain: [lower, upper], inset: 5 },
        y: { label: 'SSE', inset: 5 },
        color: { type: 'identity' },
        marks: [
          Plot.dot(endpoints, {
            x: endpoints.map(({ parameters }) => parameters[name]),
            y,
            fill,
            fillOpacity: 0.7,
          }),
        ],
      }),
    ),
    data: [
      ['persisting', 'sse', ...free.map(({ name }) => name)],
      ...endpoints.map(({ persisting, sse, parameters }) =>
        [persisting, sse, ...free.map(({ name }) => parameters[name])].map(datum),
      ),
    ],
  };
}

/** Hudson & Reuman's figure 3. */
function crossScoreFigure({ fits, endpoints }: Fit): Figure {
  const pairs = fits.flatMap((_, a) => fits.slice(a + 1).map((_other, k) => [a, a + 1 + k]));
  return {
    id: 'cross-scores',
    title: 'How each endpoint scores on each web',
    caption:
      'Each dot is the end of one climb. The whole part of a score is the species that persist, and the fraction is 1 / (1 + SSE). Parameters in the top right of a score panel, and the bottom left of an SSE panel, suit both webs.',
    panels: pairs.flatMap(([a, b]) =>
      (['score', 'sse'] as const).map((field) =>
        panel(field === 'sse' ? 'SSE' : 'Score', {
          width: 350,
          height: 260,
          x: {
            label: shorten(fits[a].name, 45),
            inset: 8,
            tickFormat: (value: number) => String(Number(value.toPrecision(7))),
          },
          y: {
            label: shorten(fits[b].name, 45),
            inset: 8,
            tickFormat: (value: number) => String(Number(value.toPrecision(7))),
          },
          marks: [
            Plot.dot(
              endpoints.map(({ byWeb }) => [byWeb[a][field], byWeb[b][field]]),
              { fill: COLOURS[0], fillOpacity: 0.7 },
            ),
          ],
        }),
      ),
    ),
    data: [
      fits.flatMap(({ name }) => [`score, ${name}`, `SSE, ${name}`]),
      ...endpoints.map(({ byWeb }) => byWeb.flatMap(({ score, sse }) => [score, datum(sse)])),
    ],
  };
}
