import { InputError } from '@foodweb/core';
import { didYouMean } from '@foodweb/core/internal/validation';
import { autocorrelation, cycle } from './autocorrelation.ts';
import { circle, control, crossCorrelation, linkCorrelation } from './correlation.ts';
import { diet, dietResponse } from './diet.ts';
import type { Pattern } from './pattern.ts';
import { recruitment } from './recruitment.ts';
import { shifts } from './shifts.ts';
import { totalBiomass, totalFlow, transferEfficiency, trophicLevel } from './totals.ts';
import { level, variation, volatility } from './variability.ts';

export const DEFAULT_PATTERNS: readonly Pattern[] = [
  level,
  variation,
  volatility,
  autocorrelation,
  linkCorrelation,
];

export const ALL_PATTERNS: readonly Pattern[] = [
  ...DEFAULT_PATTERNS,
  cycle,
  crossCorrelation,
  circle,
  control,
  diet,
  dietResponse,
  recruitment,
  shifts,
  totalBiomass,
  totalFlow,
  transferEfficiency,
  trophicLevel,
];

/** Patterns by id. `default` and `all` stand for those sets. */
export function patternsNamed(ids: readonly string[]): Pattern[] {
  const named = new Map<string, readonly Pattern[]>([
    ['default', DEFAULT_PATTERNS],
    ['all', ALL_PATTERNS],
    ...ALL_PATTERNS.map((pattern): [string, Pattern[]] => [pattern.id, [pattern]]),
  ]);
  const chosen = ids.flatMap((id) => {
    const patterns = named.get(id);
    if (patterns === undefined)
      throw new InputError(`There is no pattern "${id}".${didYouMean(id, [...named.keys()])}`);
    return patterns;
  });
  return [...new Set(chosen)];
}
