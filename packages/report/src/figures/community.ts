import type { Fit } from '@foodweb/analysis';
import { massAbundanceRegression } from '@foodweb/analysis/internal';
import { type FoodWeb, listOf, speciesTrait } from '@foodweb/core';
import { CATEGORIES } from '@foodweb/core/internal/web';
import * as Plot from '@observablehq/plot';
import { BIOMASS_LABEL, logAxis, rowsOf } from './axes.ts';
import { COLOURS, OBSERVED_COLOUR } from './colours.ts';
import { type Figure, datum } from './figure.ts';
import { panel } from './panel.ts';
import { trophicLevels } from './trophic-levels.ts';

const MODEL_COLOUR = COLOURS[0];
const SPECTRUM_BINS = 10;
const MASS_LABEL = 'log10 body mass (kg)';

/** Hudson & Reuman's figure 2: one web's data beside the fitted model. */
export function communityFigures(web: FoodWeb, fit: Fit['fits'][number], id: string): Figure[] {
  const [mass, data, levels] = [
    speciesTrait(web, 'bodyMass'),
    speciesTrait(web, 'biomass'),
    trophicLevels(web).levels,
  ];
  const sources = [
    { label: 'data', colour: OBSERVED_COLOUR, biomass: [...data] },
    { label: 'model', colour: MODEL_COLOUR, biomass: [...fit.biomass] },
  ];
  const legend = sources.map(({ label, colour }) => ({ label, colour }));
  const x = [...mass].map(Math.log10);
  const [low, high] = [
    Math.min(...x.filter(Number.isFinite)),
    Math.max(...x.filter(Number.isFinite)),
  ];
  const log = (value: number): number => (value > 0 ? Math.log10(value) : NaN);
  const abundance = sources.map(({ biomass }) => biomass.map((amount, s) => log(amount / mass[s])));
  const residuals = fit.biomass.map((amount, s) => log(amount / data[s]));
  const massless = web.species.filter((_, s) => Number.isNaN(mass[s])).map(({ name }) => name);
  const skipped =
    massless.length > 0 ? ` For want of a body mass, it skips ${listOf(massless)}.` : '';
  const bySize = (panels: () => Figure['panels']): Figure['panels'] => (high > low ? panels() : []);
  const sum = (biomass: readonly number[], chosen: (s: number) => boolean): number =>
    biomass.reduce((total, amount, s) => total + (chosen(s) ? amount : 0), 0);

  const width = (high - low) / SPECTRUM_BINS;
  const bins = Array.from({ length: SPECTRUM_BINS }, (_, bin) => low + (bin + 0.5) * width);
  const spectra = sources.map(({ biomass }) =>
    bins.map((_, bin) =>
      log(
        sum(
          biomass.map((amount, s) => amount / mass[s]),
          (s) => Math.min(SPECTRUM_BINS - 1, Math.floor((x[s] - low) / width)) === bin,
        ),
      ),
    ),
  );
  const tierOf = (s: number): string => `Level ${Math.floor(levels[s] + 1e-9)}`;
  const pyramids = [
    {
      title: 'By trophic level',
      of: tierOf,
      tiers: [...new Set([...levels.keys()].toSorted((a, b) => levels[b] - levels[a]).map(tierOf))],
    },
    {
      title: 'By category',
      of: (s: number) => web.species[s].traits.category,
      tiers: CATEGORIES.filter((name) =>
        web.species.some(({ traits }) => traits.category === name),
      ).toReversed(),
    },
  ]
    .filter(({ tiers }) => tiers.length > 0)
    .map(({ title, of, tiers }) => ({
      title,
      tiers,
      totals: sources.map(({ biomass }) =>
        tiers.map((tier) => sum(biomass, (s) => of(s) === tier)),
      ),
    }));

  const scatter = (): Figure['panels'] => [
    panel('Abundance against mass', {
      width: 520,
      height: 360,
      x: { label: MASS_LABEL, inset: 8, ticks: 6 },
      y: { label: 'log10 abundance (biomass / mass)', inset: 8, ticks: 6 },
      marks: [
        Plot.ruleX(x, { x, y1: abundance[0], y2: abundance[1], strokeOpacity: 0.25 }),
        ...sources.flatMap(({ colour, biomass }, k) => {
          const line = massAbundanceRegression(web, biomass);
          return [
            Plot.dot(x, {
              x,
              y: abundance[k],
              stroke: colour,
              symbol: k === 0 ? 'circle' : 'times',
              r: 2.8,
            }),
            line &&
              Plot.line(
                [low, high].map((at) => [at, line.intercept + line.slope * at]),
                { stroke: colour, strokeWidth: 1.2, strokeDasharray: k === 0 ? undefined : '5 3' },
              ),
            line &&
              Plot.text([`${sources[k].label}: slope ${line.slope.toFixed(2)}`], {
                frameAnchor: 'top-right',
                dy: 14 * k,
                fill: colour,
              }),
          ];
        }),
      ],
    }),
  ];
  return [
    {
      id: `${id}-abundance`,
      title: `${fit.name}: abundance against mass`,
      caption: `An upright line joins a species' measured and modelled abundance, and the sloping lines are the two regressions. A species that the model loses has no cross.${skipped}`,
      legend,
      panels: bySize(scatter),
      data: [
        ['species', 'log10 mass', 'log10 abundance, data', 'log10 abundance, model'],
        ...web.species.map(({ name }, s) => [
          name,
          ...[x[s], abundance[0][s], abundance[1][s]].map(datum),
        ]),
      ],
    },
    {
      id: `${id}-residuals`,
      title: `${fit.name}: residuals`,
      caption:
        'How far the model is from the data, for each species that persists. A bell around zero means that it has no overall bias.',
      panels: [
        panel('Residuals', {
          width: 350,
          x: { label: 'log10 (model / data)' },
          y: { label: 'Species' },
          marks: [
            Plot.rectY(residuals, {
              ...Plot.binX({ y: 'count' }, { thresholds: 10 }),
              fill: MODEL_COLOUR,
            }),
          ],
        }),
      ],
      data: [
        ['species', 'log10 (model / data)'],
        ...web.species.map(({ name }, s) => [name, datum(residuals[s])]),
      ],
    },
    {
      id: `${id}-spectrum`,
      title: `${fit.name}: abundance spectrum`,
      caption: `The total abundance in each of ${SPECTRUM_BINS} equal classes of log mass, whatever the species. Empty classes have no dot.${skipped}`,
      legend,
      panels: bySize(() => [
        panel('Abundance spectrum', {
          width: 350,
          height: 220,
          x: { label: MASS_LABEL },
          y: { label: 'log10 total abundance' },
          marks: sources.map(({ colour }, k) =>
            Plot.line(
              bins
                .map((at, bin) => [at, spectra[k][bin]])
                .filter(([, total]) => Number.isFinite(total)),
              { stroke: colour, marker: 'dot' },
            ),
          ),
        }),
      ]),
      data: [
        ['log10 mass', 'data', 'model'],
        ...bins.map((at, bin) => [at, spectra[0][bin], spectra[1][bin]].map(datum)),
      ],
    },
    {
      id: `${id}-pyramids`,
      title: `${fit.name}: biomass pyramids`,
      caption: 'Total biomass in each tier, on a log scale. Trophic levels are rounded down.',
      legend,
      panels: pyramids.map(({ title, tiers, totals }) => {
        const floor = Math.min(...totals.flat().filter((total) => total > 0)) / 5;
        return panel(title, {
          width: 350,
          ...rowsOf(tiers, 30),
          x: logAxis([floor, ...totals.flat()], BIOMASS_LABEL),
          marks: sources.map(({ colour }, k) =>
            Plot.ruleY(tiers, {
              y: tiers,
              x1: floor,
              x2: totals[k].map((total) => total || NaN),
              stroke: colour,
              strokeWidth: 10,
              dy: 11 * k - 5.5,
            }),
          ),
        });
      }),
      data: [
        ['tier', 'data', 'model'],
        ...pyramids.flatMap(({ tiers, totals }) =>
          tiers.map((tier, k) => [tier, datum(totals[0][k]), datum(totals[1][k])]),
        ),
      ],
    },
  ];
}
