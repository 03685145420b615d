import { type Summary, counted, formatNumber, percent } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { listIfAny, rankedTable } from '../summary/summary.ts';
import type { SweepMark } from './conclusions.ts';
import type { Sweep } from './sweep.ts';

const MOST_COLUMNS = 6;
const MOST_MARKS = 3;

export function summariseSweep(sweep: Sweep): Summary {
  const { model, varied, scaled, species, points, marks, jitter } = sweep;
  const label = (value: number): string => `${scaled ? '×' : ''}${formatNumber(value, 4)}`;
  const span = `${label(points[0].value)} to ${label(points[points.length - 1].value)}`;
  const stride = Math.ceil((points.length - 1) / (MOST_COLUMNS - 1)) || 1;
  const shown = points.filter((_, k) => k % stride === 0 || k === points.length - 1);
  const where = ({ between }: SweepMark): string =>
    `between ${label(between[0])} and ${label(between[1])}`;
  const switches = marks
    .filter(({ kind }) => kind === 'diet-switch')
    .map((mark) => `${mark.species}, from ${mark.prey?.join(' to ')}, ${where(mark)}.`);
  const losses = marks
    .filter(({ kind }) => kind !== 'diet-switch')
    .map((mark) => `${mark.species} ${mark.kind} ${where(mark)}.`);
  const atValues =
    shown.length < points.length ? `, at ${shown.length} of the ${points.length} values` : '';
  const biomass = rankedTable(
    {
      title: `Biomass${atValues}`,
      briefTitle: `Biomass${atValues}, of the species that move most`,
      header: ['Species', ...shown.map(({ value }) => label(value))],
      rows: species.map((name, s) => [
        name,
        ...shown.map((point) =>
          point.failure === undefined ? formatNumber(point.biomass[s]) : 'none',
        ),
      ]),
    },
    (s) =>
      relativeRange(
        points.flatMap((point) => (point.failure === undefined ? [point.biomass[s]] : [])),
      ),
  );
  // What survives a jitter says more than the biomass does, and so takes its place.
  const main = jitter === undefined ? biomass : jitterTable(sweep, jitter);
  const lists = [
    { title: 'Species that vanish or appear', items: losses },
    { title: 'Switches of main prey', items: switches },
  ];
  const long = lists.filter(({ items }) => items.length > MOST_MARKS);
  return {
    title: varied === null ? `${model} under jitter` : `${model}: ${varied}, from ${span}`,
    answer: answerOf(sweep, span),
    verdict: [
      main.brief,
      ...lists.flatMap(({ title, items }) =>
        listIfAny(
          items.length > MOST_MARKS ? `${title} (${MOST_MARKS} of ${items.length})` : title,
          items.slice(0, MOST_MARKS),
        ),
      ),
    ],
    nextStep:
      jitter === undefined
        ? `See whether this holds when every trait is a little off, with ${settingText('jitter', true)}.`
        : 'See whether another model gives the same conclusions.',
    details: [
      ...main.details,
      ...(jitter === undefined ? [] : [biomass.details.at(0) ?? biomass.brief]),
      ...long.flatMap(({ title, items }) => listIfAny(title, items)),
    ],
    assumptions: sweep.assumptions,
    diagnostics: [],
    warnings: [
      ...sweep.warnings,
      ...samenessWarnings(sweep),
      ...points.flatMap(({ value, failure }) =>
        failure === undefined ? [] : [`No solution at ${label(value)}. ${failure}`],
      ),
      ...(jitter !== undefined && jitter.unsolved > 0
        ? [
            `${jitter.unsolved} of ${jitter.webs} jittered webs had no solution somewhere, and are left out of the shares.`,
          ]
        : []),
    ],
  };
}

function answerOf({ varied, points, conclusions }: Sweep, span: string): string | undefined {
  if (varied === null && conclusions[0].persistenceSurvives !== undefined) {
    const sure = conclusions.filter(({ persistenceSurvives }) => persistenceSurvives === 1).length;
    return `${sure} of ${conclusions.length} species have the same fate in every jittered web that has a solution.`;
  }
  const isSolved = points.every(({ failure }) => failure === undefined);
  if (varied === null || points.length < 2 || !isSolved) return undefined;
  const [rising, falling, holding] = ['rises', 'falls', 'holds'].map(
    (wanted) => conclusions.filter(({ trend }) => trend === wanted).length,
  );
  return `From ${span}, biomass rises in ${rising} species, falls in ${falling}, and shows no trend in ${holding}.`;
}

function samenessWarnings({ model, varied, points }: Sweep): string[] {
  const isConstant = (field: 'biomass' | 'flows'): boolean =>
    new Set(
      points.map(
        (point) => point.failure ?? point[field]?.map((amount) => amount.toPrecision(8)).join(),
      ),
    ).size === 1;
  if (points.length === 1 || !isConstant('biomass')) return [];
  return [
    isConstant('flows')
      ? `Nothing changes from value to value. Once calibrated, ${model} may not use ${varied} at all.`
      : 'Biomass is the same at every value, and only flows change.',
  ];
}

function relativeRange(values: readonly number[]): number {
  return 1 - Math.min(...values) / Math.max(...values) || 0;
}

function jitterTable(
  { conclusions, varied }: Sweep,
  { spread, webs }: NonNullable<Sweep['jitter']>,
): ReturnType<typeof rankedTable> {
  const share = (value: number | undefined): string =>
    value === undefined ? 'none solved' : percent(value, 3);
  const rows = conclusions.map(
    ({ species, trend, persists, trendSurvives, persistenceSurvives, range }) => [
      species,
      persists ? 'present' : varied === null ? 'absent' : 'absent at some values',
      share(persistenceSurvives),
      ...(varied === null
        ? [range?.[0]?.map((end) => formatNumber(end)).join(' to ') ?? 'none solved']
        : [trend, share(trendSurvives)]),
    ],
  );
  const header = [
    'Species',
    'Fate',
    'The same in',
    ...(varied === null ? ['Biomass, 5% to 95%'] : ['End to end', 'The same in']),
  ];
  const title = `Conclusions on ${counted(webs, 'web')} with every trait jittered (log-sd ${spread}; invalid values drawn again)`;
  return rankedTable(
    {
      title,
      briefTitle: `The least certain conclusions on ${counted(webs, 'jittered web')}`,
      header,
      rows,
    },
    (s) => -Math.min(conclusions[s].persistenceSurvives ?? 0, conclusions[s].trendSurvives ?? 0),
  );
}
