// The one figure that shows the answer of a comparison.
import type { Comparison } from '@foodweb/analysis';
import { usualDepartures } from '@foodweb/analysis/internal';
import { formatNumber } from '@foodweb/core';
import type { Colours } from '../colours.ts';
import { type Figure, type Panel, datum } from '../figure.ts';
import { rankedPanels } from '../ranking.ts';
import { type Strip, stripPanel } from './strips.ts';

/** With more models, the rows leave no room for trajectories on the first screen. */
const MOST_MODELS_WITH_EXAMPLES = 4;

/** How far each pattern of each model is from the null. */
export function distanceFigure(
  { measures, baselines }: Comparison,
  colours: Colours,
  trajectories: Figure | undefined,
): Figure {
  const strips = baselines.map((baseline): Strip => {
    const { model, distance, sizes = [] } = baseline;
    const outside = new Set(usualDepartures(baseline).map(({ measure }) => measure));
    return {
      model,
      note: typeof distance === 'number' ? `distance ${distance.toFixed(1)}` : '',
      colour: colours.get(model),
      dots: sizes.flatMap((value, k) =>
        value === null
          ? []
          : [{ name: nameOf(measures[k]), value, isOutside: baseline.differs && outside.has(k) }],
      ),
    };
  });
  return withExamples(strips, trajectories, {
    id: 'distances',
    title: 'How far each model is from chance',
    caption:
      "Each dot is one pattern, such as how much a species varies. The grey box is 2 standard deviations on each side of the null. Filled dots are outside the null's range, which may be skewed. A pattern that a model lacks has no dot.",
    panels: [
      stripPanel('Each pattern against the null', strips, {
        label: 'Difference from the null (standard deviations)',
        band: 2,
        farthest: 1000,
      }),
    ],
  });
}

/** Where each observed pattern lies in the range of each model. */
export function observedDistanceFigure(
  { observed = [] }: Comparison,
  colours: Colours,
  trajectories: Figure | undefined,
): Figure {
  const ranked = observed.toSorted((a, b) => a.energy.score - b.energy.score);
  const strips = ranked.map(({ model, p, measures }): Strip => {
    const dots = measures.flatMap(({ observed: value, lower, upper, departure, ...measure }) => {
      if (value === null || lower === null || upper === null || upper <= lower) return [];
      const position = (2 * value - lower - upper) / (upper - lower);
      return [{ name: nameOf(measure), value: position, isOutside: departure !== null }];
    });
    return { model, note: `p = ${formatNumber(p, 2)}`, colour: colours.get(model), dots };
  });
  return withExamples(strips, trajectories, {
    id: 'observed-distances',
    title: 'How far the observation is from each model',
    caption:
      "Each dot is one observed pattern, such as how much a species varies. The grey box is the range of the model's runs, and filled dots are outside it. A pattern that has no range in a model has no dot.",
    panels: [
      stripPanel('Each observed pattern against each model', strips, {
        label: "Observed, with the model's range from −1 to 1",
        band: 1,
        farthest: 100,
      }),
    ],
  });
}

function nameOf({ quantity, subject }: { quantity: string; subject: string }): string {
  return `${subject}: ${quantity}`;
}

/** Adds the data of the strips, and the trajectories of the two species that matter most. */
function withExamples(
  strips: readonly Strip[],
  trajectories: Figure | undefined,
  figure: Omit<Figure, 'data'>,
): Figure {
  const examples: Panel[] =
    trajectories === undefined || strips.length > MOST_MODELS_WITH_EXAMPLES
      ? []
      : rankedPanels(trajectories.panels, trajectories.ranking).slice(0, 2);
  const exampleNote =
    " Below is one run of each model, over a band of 95% of the null's runs. A cross is an extinction.";
  return {
    ...figure,
    caption: figure.caption + (examples.length > 0 ? exampleNote : ''),
    legend: examples.length > 0 ? trajectories?.legend : undefined,
    panels: strips.some(({ dots }) => dots.length > 0) ? [...figure.panels, ...examples] : [],
    data: [
      ['model', 'pattern', 'position', 'outside'],
      ...strips.flatMap(({ model, dots }) =>
        dots.map(({ name, value, isOutside }) => [model, name, datum(value), isOutside]),
      ),
    ],
  };
}
