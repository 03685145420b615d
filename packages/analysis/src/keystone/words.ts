import { type Summary, formatNumber, listOf, percent } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { rankedTable, statement } from '../summary/summary.ts';
import type { Keystones } from './keystone.ts';

export function summariseKeystones({
  model,
  factor,
  ranking,
  failures,
  noisy,
  assumptions,
  warnings,
}: Keystones): Summary {
  const leaders = ranking.filter(({ index }) => index !== null && index > 0).slice(0, 3);
  const ranks = rankedTable(
    {
      title: `Each species favoured and hindered by a factor of ${factor}`,
      briefTitle: `The largest effects of a factor of ${factor}`,
      header: ['Species', 'Biomass share', 'Effect on others', 'Effect / share', 'Most affected'],
      rows: ranking.map(({ species, biomassShare, effect, index, mostAffected }) => [
        species,
        percent(biomassShare),
        formatNumber(effect),
        index === null ? 'no biomass' : formatNumber(index),
        mostAffected ?? 'none',
      ]),
    },
    (k) => -k,
  );
  return {
    title: `Keystones under ${model}`,
    verdict: [
      statement(
        leaders.length === 0
          ? `${noisy ? 'No effect on another could be told from chance' : 'No species affects another'} when each is favoured or hindered by a factor of ${factor}.`
          : `The largest effects relative to biomass are those of ${listOf(leaders.map(({ species }) => species))}.`,
      ),
      ranks.brief,
    ],
    nextStep:
      leaders.length === 0
        ? `Try a larger change, as with ${settingText('factor', 2 * factor)}.`
        : 'See whether another model names the same species.',
    details: ranks.details,
    assumptions,
    diagnostics: [],
    warnings: [
      ...warnings,
      ...failures.map(
        ({ species, reason }) =>
          `${species} is not ranked, since perturbing it leaves no solution. ${reason}`,
      ),
    ],
  };
}
