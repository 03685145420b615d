import { type Block, type Summary, counted, formatNumber } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import type {
  BindingLimit,
  Control,
  Estimate,
  Reconstruction,
  Repetition,
} from '../results/result.ts';
import { droppedItems, droppedList, droppedText, idleWarnings } from './dropped.ts';
import { line, shortened } from './lines.ts';
import { yearsText } from './years.ts';

/** A table of more species shows only the few largest, and the findings then take another line. */
const MOST_ROWS = 7;
const FEW_ROWS = 5;
const LONGEST_NAME = 24;
/** A smaller change in biomass, as a factor, is no finding. */
const NOTABLE_CHANGE = 1.2;
const REPETITIONS: readonly Repetition[] = ['upper', 'lower', 'fills', 'fixed'];

export const REPETITION_WORDS: Readonly<Record<Repetition, string>> = {
  upper: 'lies at its upper bound',
  lower: 'lies at its lower bound',
  fills: 'fills its band',
  fixed: 'is fixed',
};

/** How an estimate most often repeats a bound, if it does so in at least half of the years. */
export function usualRepetition({ repeatsBound }: Estimate): Repetition | undefined {
  const count = (kind: Repetition | null): number =>
    repeatsBound.filter((one) => one === kind).length;
  if (2 * count(null) > repeatsBound.length) return undefined;
  return REPETITIONS.toSorted((a, b) => count(b) - count(a))[0];
}

export function summariseReconstruction(result: Reconstruction): Summary {
  const { name, draws, years, biomass, dropped, assumptions, diagnostics } = result;
  const { medianEffectiveSize, slowest, chains } = diagnostics;
  const largest =
    biomass.length > MOST_ROWS
      ? biomass.toSorted((a, b) => average(b.median) - average(a.median)).slice(0, FEW_ROWS)
      : biomass;
  return {
    title: `${name ?? 'Reconstruction'}: ${draws} histories of ${yearsText(years)}`,
    verdict: [
      answerOf(result),
      ...repetitions(result),
      biomassTable(result, largest),
      { kind: 'list', title: 'Findings', items: findings(result) },
    ],
    nextStep: nextStep(result),
    details: [
      ...(largest === biomass ? [] : [biomassTable(result, biomass)]),
      ...repetitionTable(result),
      ...bindingTable(result),
      ...droppedList(droppedItems(dropped)),
    ],
    assumptions,
    diagnostics: [
      `The model has ${counted(diagnostics.unknowns, 'unknown')}, which are free in ${counted(diagnostics.dimensions, 'dimension')}.`,
      `${chains} chains started from different points, with ${counted(diagnostics.sweepsPerDraw, 'sweep')} between draws.`,
      ...(slowest === null
        ? []
        : [
            `The least effective size is that of ${slowest.name} in ${slowest.year}. The median unknown has ${Math.floor(medianEffectiveSize)}.`,
          ]),
    ],
    warnings: [...mixingWarnings(result), ...idleWarnings(dropped)],
  };
}

/** What the histories say about biomass, unless the draws are too poor to tell. */
function answerOf(result: Reconstruction): Block {
  const { leastEffectiveSize, worstRhat } = result.diagnostics;
  const [warning] = mixingWarnings(result);
  if (warning !== undefined) return { kind: 'statement', text: warning };
  return {
    kind: 'statement',
    text: biomassAnswer(result.biomass),
    details: [
      `The chains agree: the worst unknown has ${Math.floor(leastEffectiveSize)} effective draws, and the worst R̂ is ${worstRhat.toFixed(3)}.`,
    ],
  };
}

/** A band that lies against a bound is narrow, but that is no knowledge. */
function biomassAnswer(biomass: readonly Estimate[]): string {
  const free = byUncertainty(biomass.filter((one) => usualRepetition(one) === undefined));
  if (free.length === 0) return 'Every biomass merely repeats the bounds that it was given.';
  const ends = [free[0], free[free.length - 1]];
  const widths = new Set(ends.map((one) => `±${Math.round(100 * uncertaintyOf(one))}%`));
  const species = counted(biomass.length, 'species', 'species');
  const which = free.length < biomass.length ? `${free.length} of ${species}` : species;
  return `The limits and the data together give the biomass of ${which} to within ${[...widths].join(' to ')}.`;
}

/** Half the width of the band, as a share of its middle, over all years. */
function uncertaintyOf({ lower, upper }: Estimate): number {
  return (average(upper) - average(lower)) / (average(upper) + average(lower)) || 0;
}

function byUncertainty(estimates: readonly Estimate[]): Estimate[] {
  return estimates.toSorted((a, b) => uncertaintyOf(a) - uncertaintyOf(b));
}

function mixingWarnings({ diagnostics, draws }: Reconstruction): string[] {
  const { isPoor, slowest, leastEffectiveSize, worstRhat } = diagnostics;
  if (!isPoor || slowest === null) return [];
  return [
    `Do not rely on these bands: ${slowest.name} in ${slowest.year} has only ${Math.floor(leastEffectiveSize)} effective draws of ${draws}, and the worst R̂ is ${worstRhat.toFixed(2)}.`,
  ];
}

function repeating(estimates: readonly Estimate[], ...kinds: readonly Repetition[]): string[] {
  return estimates
    .filter((one) => kinds.some((kind) => kind === usualRepetition(one)))
    .map(({ name }) => name);
}

function repetitions({ biomass, flows }: Reconstruction): Block[] {
  const all = [...biomass, ...flows];
  const items = [
    ...line('At the upper bound:', repeating(all, 'upper')),
    ...line('At the lower bound:', repeating(all, 'lower')),
    ...line('All over the band:', repeating(all, 'fills')),
  ];
  const title = 'These results merely repeat the bounds that they were given';
  return items.length === 0 ? [] : [{ kind: 'list', title, items }];
}

function repetitionTable({ biomass, flows }: Reconstruction): Block[] {
  const rows = [...biomass, ...flows].flatMap((estimate) => {
    const repetition = usualRepetition(estimate);
    return repetition === undefined ? [] : [[estimate.name, REPETITION_WORDS[repetition]]];
  });
  const title = 'Results that repeat a bound in at least half of the years';
  return rows.length === 0 ? [] : [{ kind: 'table', title, header: ['Name', 'It'], rows }];
}

/** Those that histories press on hardest come first. */
export function bindingInOrder(limits: readonly BindingLimit[]): BindingLimit[] {
  return limits
    .filter(({ bindingRows }) => bindingRows > 0)
    .toSorted((a, b) => b.closeShare - a.closeShare);
}

function bindingTable({ limits }: Reconstruction): Block[] {
  const rows = bindingInOrder(limits).map((limit) => [
    limit.id,
    `${limit.bindingRows} of ${limit.rows}`,
    `${Math.round(100 * limit.closeShare)}%`,
  ]);
  const header = ['Limit', 'Rows that bind', 'Histories close to it'];
  return rows.length === 0 ? [] : [{ kind: 'table', title: 'Limits that bind', header, rows }];
}

function average(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function biomassTable(
  { biomass, years, controls, biomassUnit }: Reconstruction,
  shown: readonly Estimate[],
): Block {
  const cell = ({ median, lower, upper }: Estimate, t: number): string =>
    `${formatNumber(median[t])} (${formatNumber(lower[t])}–${formatNumber(upper[t])})`;
  const last = years.length - 1;
  const unit = biomassUnit === undefined ? '' : ` in ${biomassUnit}`;
  const some =
    shown.length < biomass.length ? `, for the ${shown.length} largest of ${biomass.length}` : '';
  return {
    kind: 'table',
    title: `Biomass${unit}, as median (95% of histories)${some}`,
    header: ['Species', String(years[0]), String(years[last]), 'Growth follows'],
    rows: shown.map((one) => [
      shortened(one.name, LONGEST_NAME),
      cell(one, 0),
      cell(one, last),
      controls.find(({ name }) => name === one.name)?.follows ?? 'too few years',
    ]),
  };
}

function findings({ biomass, years, limits, controls, dropped }: Reconstruction): string[] {
  const binding = bindingInOrder(limits);
  const ids = (isOwn: boolean): string[] =>
    binding.filter(({ kind }) => (kind === 'constraint') === isOwn).map(({ id }) => id);
  const following = (verdict: Control['follows']): number =>
    controls.filter(({ follows }) => follows === verdict).length;
  return [
    ...line(`Largest changes, ${years[0]} to ${years.at(-1)}:`, largestChanges(biomass)),
    ...line('Constraints that bind, hardest first:', ids(true)),
    ...line('Built-in limits that bind:', ids(false)),
    ...(controls.length > MOST_ROWS
      ? [
          `Growth follows feeding in ${following('feeding')} species, predators in ${following('predators')}, both in ${following('both')} and neither in ${following('neither')}.`,
        ]
      : []),
    ...(dropped.length > 0 ? [droppedText(dropped)] : []),
  ];
}

/** The factors by which medians change, where the bands of the first and last year do not overlap. */
function largestChanges(biomass: readonly Estimate[]): string[] {
  return biomass
    .flatMap(({ name, lower, median, upper }) => {
      const last = median.length - 1;
      const factor = median[last] / median[0];
      const size = Math.max(factor, 1 / factor);
      const isClear = lower[last] > upper[0] || upper[last] < lower[0];
      return isClear && size > NOTABLE_CHANGE && size < Infinity ? [{ name, factor, size }] : [];
    })
    .toSorted((a, b) => b.size - a.size)
    .map(({ name, factor }) => `${name} ×${Number(factor.toPrecision(2))}`);
}

function nextStep({ diagnostics, draws, biomass, flows }: Reconstruction): string {
  if (diagnostics.isPoor)
    return `Draw more histories, with ${settingText('draws', Math.max(1000, 4 * draws))}.`;
  const pressed = repeating([...biomass, ...flows], 'upper', 'lower').at(0);
  if (pressed !== undefined)
    return `Move the bound of ${pressed}, and see whether your conclusions hold.`;
  const vaguest = byUncertainty(biomass)[biomass.length - 1];
  return uncertaintyOf(vaguest) > 0
    ? `Add data on ${vaguest.name}, whose biomass is the least certain.`
    : 'Turn an equality into a band, since no biomass is free.';
}
