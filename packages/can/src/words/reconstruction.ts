import { counted, formatNumber, listOf } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import type { Control, Estimate, Reconstruction, Repetition } from '../results/result.ts';
import { droppedText, idleWarnings } from './dropped.ts';
import type { Block, CanSummary } from './summary.ts';
import { yearsText } from './years.ts';

const MOST_ROWS = 8;
const LONGEST_NAME = 24;
/** A finding is one line of a terminal. */
const LONGEST_LINE = 96;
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

export function summariseReconstruction(result: Reconstruction): CanSummary {
  const { name, draws, years, dropped, assumptions, diagnostics } = result;
  const { leastEffectiveSize, medianEffectiveSize, worstRhat, slowest, chains } = diagnostics;
  const quality = `The worst unknown has ${Math.floor(leastEffectiveSize)} effective draws, and the worst R̂ is ${worstRhat.toFixed(3)}.`;
  return {
    title: `${name ?? 'Reconstruction'}: ${draws} histories of ${yearsText(years)}`,
    verdict: [
      { kind: 'statement', text: quality, details: repetitions(result) },
      biomassTable(result),
      { kind: 'statement', text: 'Findings:', details: findings(result) },
      { kind: 'statement', text: `Next: ${nextStep(result)}` },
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
      ...dropped.map(
        (one) =>
          `Missing values dropped ${counted(one.count, 'row')} of ${one.id}${one.years.length > 0 ? `: ${yearsText(one.years)}` : ''}.`,
      ),
    ],
    warnings: [...mixingWarnings(result), ...idleWarnings(dropped)],
  };
}

function mixingWarnings({ diagnostics, draws }: Reconstruction): string[] {
  const { isPoor, slowest, leastEffectiveSize, worstRhat } = diagnostics;
  if (!isPoor || slowest === null) return [];
  return [
    `Do not rely on these bands: ${slowest.name} in ${slowest.year} has only ${Math.floor(leastEffectiveSize)} effective draws of ${draws}, and the worst R̂ is ${worstRhat.toFixed(2)}.`,
  ];
}

/** As many of the items as fit in one line after `start`. */
function line(start: string, items: readonly string[]): string[] {
  if (items.length === 0) return [];
  let text = '';
  for (let most = MOST_ROWS; most >= 1 && (text === '' || text.length > LONGEST_LINE); most--) {
    const rest = items.length > most ? [`${items.length - most} more`] : [];
    text = `${start} ${listOf([...items.slice(0, most), ...rest], Infinity)}.`;
  }
  return [text];
}

function repeating(estimates: readonly Estimate[], ...kinds: readonly Repetition[]): string[] {
  return estimates
    .filter((one) => kinds.some((kind) => kind === usualRepetition(one)))
    .map(({ name }) => name);
}

function repetitions({ biomass, flows }: Reconstruction): string[] {
  const all = [...biomass, ...flows];
  return [
    ...line('These merely repeat their upper bound:', repeating(all, 'upper')),
    ...line('These merely repeat their lower bound:', repeating(all, 'lower')),
    ...line('These merely fill the band that they were given:', repeating(all, 'fills')),
  ];
}

function average(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function biomassTable({ biomass, years, controls, biomassUnit }: Reconstruction): Block {
  const largest = new Set(
    biomass.toSorted((a, b) => average(b.median) - average(a.median)).slice(0, MOST_ROWS),
  );
  const cell = ({ median, lower, upper }: Estimate, t: number): string =>
    `${formatNumber(median[t])} (${formatNumber(lower[t])}–${formatNumber(upper[t])})`;
  const last = years.length - 1;
  const unit = biomassUnit === undefined ? '' : ` in ${biomassUnit}`;
  const some =
    largest.size < biomass.length ? `, for the ${largest.size} largest of ${biomass.length}` : '';
  return {
    kind: 'table',
    title: `Biomass${unit}, as median (95% of histories)${some}`,
    header: ['Species', String(years[0]), String(years[last]), 'Growth follows'],
    rows: biomass
      .filter((one) => largest.has(one))
      .map((one) => [
        one.name.length > LONGEST_NAME ? `${one.name.slice(0, LONGEST_NAME - 1)}…` : one.name,
        cell(one, 0),
        cell(one, last),
        controls.find(({ name }) => name === one.name)?.follows ?? 'too few years',
      ]),
  };
}

function findings(result: Reconstruction): string[] {
  const { limits, controls, dropped } = result;
  const own = limits.filter(({ kind }) => kind === 'constraint');
  const binding = limits
    .filter(({ bindingRows }) => bindingRows > 0)
    .toSorted((a, b) => b.bindingRows / b.rows - a.bindingRows / a.rows);
  const ids = (isOwn: boolean): string[] =>
    binding.filter(({ kind }) => (kind === 'constraint') === isOwn).map(({ id }) => id);
  const following = (verdict: Control['follows']): string[] =>
    controls.filter(({ follows }) => follows === verdict).map(({ name }) => name);
  return [
    ...line(`Of ${own.length} inequalities, these bind most:`, ids(true)),
    ...line('Built-in limits that bind:', ids(false)),
    ...(controls.length > MOST_ROWS
      ? [
          `Growth follows feeding in ${following('feeding').length} species, predators in ${following('predators').length}, both in ${following('both').length} and neither in ${following('neither').length}.`,
        ]
      : []),
    droppedText(dropped),
  ];
}

function nextStep({ diagnostics, draws, biomass, flows }: Reconstruction): string {
  if (diagnostics.isPoor)
    return `draw more histories, with ${settingText('draws', Math.max(1000, 4 * draws))}.`;
  const pressed = repeating([...biomass, ...flows], 'upper', 'lower').at(0);
  if (pressed !== undefined)
    return `move the bound of ${pressed}, and see whether your conclusions hold.`;
  const vagueness = ({ sd, mean }: Estimate): number => average(sd) / average(mean) || 0;
  const [vaguest] = biomass.toSorted((a, b) => vagueness(b) - vagueness(a));
  return vagueness(vaguest) > 0
    ? `add data on ${vaguest.name}, whose biomass is the least certain.`
    : 'turn an equality into a band, since no biomass is free.';
}
