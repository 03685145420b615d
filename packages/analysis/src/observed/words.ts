import { type Block, formatNumber, listOf } from '@foodweb/core';
import { ALPHA, type Departure } from '../null-test/global-test.ts';
import { statement, table } from '../summary/summary.ts';
import type { Confrontation } from './confront.ts';

const MOST_GROUPS = 4;
const MOST_SUBJECTS = 4;

interface Fault {
  readonly quantity: string;
  readonly subject: string;
  readonly direction: Departure;
}

export function observedVerdict(observed: readonly Confrontation[]): Block[] {
  const possible = observed.filter(({ p }) => p > ALPHA).map(({ model }) => model);
  const ranked = observed.toSorted((a, b) => a.energy.score - b.energy.score);
  const [best, second = best] = ranked;
  const close =
    second !== best &&
    second.energy.score - best.energy.score <
      2 * Math.hypot(best.energy.standardError, second.energy.standardError);
  const nearest = `${best.model} comes nearest by energy score${close ? `, but not clearly nearer than ${second.model}` : ''}.`;
  return [
    statement(
      possible.length === 0
        ? `No model fits: the observation is unlikely to have come from any of them. ${nearest}`
        : `The observation could have come from ${listOf(possible)}, which is not proof that it did. ${nearest}`,
    ),
    table(
      'Each model against the observation',
      ['Model', 'p', 'Energy score ± se', 'Parameters'],
      ranked.map(({ model, p, energy, parameters }) => [
        model,
        formatNumber(p, 2),
        `${energy.score.toFixed(2)} ± ${energy.standardError.toFixed(2)}`,
        String(parameters),
      ]),
    ),
  ];
}

/** For each model that the observation is unlikely under, the patterns at fault. */
export function observedDetails(observed: readonly Confrontation[]): Block[] {
  return observed
    .filter(({ p }) => p <= ALPHA)
    .map(({ model, measures }) => {
      const faults = measures.flatMap(({ quantity, subject, departure }) =>
        departure === null ? [] : [{ quantity, subject, direction: departure }],
      );
      const lines = faultsInWords(faults);
      return statement(
        `Beside ${model}, the observation has:`,
        lines.length > 0 ? lines : ['many small departures, none outside the envelope.'],
        model,
      );
    });
}

/** "Lower volatility: Hake and Birds.", for the commonest kinds of fault. */
function faultsInWords(faults: readonly Fault[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { quantity, subject, direction } of faults) {
    const heading = {
      higher: `Higher ${quantity}`,
      lower: `Lower ${quantity}`,
      undefined: 'Patterns missing (constant or extinct)',
      defined: 'Patterns that the model lacks',
    }[direction];
    groups.set(heading, [...new Set([...(groups.get(heading) ?? []), subject])]);
  }
  const ranked = [...groups].toSorted((a, b) => b[1].length - a[1].length);
  const lines = ranked
    .slice(0, MOST_GROUPS)
    .map(([heading, subjects]) => `${heading}: ${listOf(subjects, MOST_SUBJECTS)}.`);
  const rest = ranked
    .slice(MOST_GROUPS)
    .map(([heading, subjects]) => `${heading.toLowerCase()} (${listOf(subjects, 1)})`);
  return rest.length > 0 ? [...lines, `Also ${listOf(rest, 3)}.`] : lines;
}
