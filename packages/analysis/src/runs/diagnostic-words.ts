import { counted, formatNumber, listOf, percent } from '@foodweb/core';
import type { Diagnostics } from './diagnostics.ts';

/** Chance alone puts 5% of steps that close to a limit. */
const OFTEN_BINDING = 0.15;

const OFTEN_DRIFTING = 0.25;

export function extinctionsInWords({ extinctions, runs }: Diagnostics): string[] {
  return [false, true].flatMap((cameBack) => {
    const each = extinctions
      .filter(({ runs: lost, returns }) => (returns === lost) === cameBack)
      .map(({ species, runs: lost, returns, medianTime }) => {
        const back = returns > 0 && !cameBack ? `, back in ${returns}` : '';
        return runs === 1
          ? `${species} (at time ${formatNumber(medianTime)})`
          : `${species} (${lost} of ${runs} runs, median time ${formatNumber(medianTime)}${back})`;
      });
    return each.length > 0
      ? [`${cameBack ? 'Fell to zero, and came back' : 'Went extinct'}: ${listOf(each, 5)}.`]
      : [];
  });
}

/** Dead ends, binding constraints and drift. */
export function diagnosticsInWords(diagnostics: Diagnostics): string[] {
  const { deadEnds, deadEndsPer1000Years, deadEndCauses, bindings, drift, runs } = diagnostics;
  const lines: string[] = [];
  if (deadEnds > 0) {
    const causes = deadEndCauses
      .slice(0, 3)
      .map(({ cause, count }) => `${cause} (${percent(count / deadEnds)})`);
    lines.push(
      `${counted(deadEnds, 'dead end')}, or ${formatNumber(deadEndsPer1000Years)} per 1,000 years, chiefly from ${listOf(causes)}.`,
    );
  } else if (bindings.length > 0) lines.push('No dead ends.');
  const often = bindings
    .filter(({ share }) => share >= OFTEN_BINDING)
    .map(({ constraint, share }) => `${constraint} (${percent(share)})`);
  if (often.length > 0)
    lines.push(`Constraints that bind, by share of steps: ${listOf(often, 5)}.`);
  const places = {
    refuge: 'to their refuge',
    low: 'below a tenth of their start',
    high: 'above ten times their start',
  };
  const drifted = Object.entries(places).flatMap(([place, words]) => {
    const names = drift
      .filter(({ to, share }) => to === place && share >= OFTEN_DRIFTING)
      .map(({ species, share }) => (runs === 1 ? species : `${species} (${percent(share)})`));
    return names.length > 0 ? [`${words}: ${listOf(names)}`] : [];
  });
  if (drifted.length > 0)
    lines.push(
      `Species that drifted${runs === 1 ? '' : ', by share of runs,'} ${drifted.join('; ')}.`,
    );
  return lines;
}
