import type { Cell } from '@foodweb/core/internal/csv';
import type { ComparisonOptions } from './plan.ts';
import type { Comparison } from './result.ts';

/** A comparison as its JSON file holds it, after the provenance and the warnings. */
export function storedComparison(
  comparison: Comparison,
  { patterns, observed }: ComparisonOptions & { readonly patterns?: readonly string[] },
): object {
  // The figures' data would make the file many times as large.
  const { warnings: _warnings, figureData: _figureData, ...stored } = comparison;
  return { ...stored, settings: { ...stored.settings, patterns, observed } };
}

export function spreadTable({ null: ofNull, baselines, measures }: Comparison): Cell[][] {
  return [
    ['model', 'quantity', 'subject', 'median', 'lower', 'upper', 'undefinedShare'],
    ...[ofNull, ...baselines].flatMap(({ model, spreads }) =>
      spreads.map(({ median, lower, upper, undefinedShare }, k) => [
        model,
        measures[k].quantity,
        measures[k].subject,
        median,
        lower,
        upper,
        undefinedShare,
      ]),
    ),
  ];
}
