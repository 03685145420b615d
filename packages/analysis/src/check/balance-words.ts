import {
  type FoodWeb,
  flowTotals,
  formatNumber,
  isNoSolutionError,
  listOf,
  percent,
  speciesTrait,
} from '@foodweb/core';
import { statedImbalance } from '@foodweb/core/internal/web';
import { type Block, statement, table } from '../summary/summary.ts';
import type { BalanceCheck } from './check.ts';

/** The budget of each species in the reference state, or why there is no such state. */
export function balanceBlocks(web: FoodWeb, { reference, imbalance }: BalanceCheck): Block[] {
  if (reference === undefined) {
    const details = isNoSolutionError(imbalance) ? imbalanceInWords(web) : [];
    return [statement(imbalance?.message ?? '', details)];
  }
  const stated = speciesTrait(web, 'biomass');
  const imports = speciesTrait(web, 'import');
  const exports = speciesTrait(web, 'export');
  const losses = speciesTrait(web, 'losses');
  const harvest = speciesTrait(web, 'harvest');
  const satiation = speciesTrait(web, 'satiation');
  const { biomass, assumptions } = reference;
  const { intake, assimilated, eaten } = flowTotals(web, reference.flows);
  const moved = biomass.some((amount, s) => Math.abs(amount - stated[s]) > 1e-3 * stated[s]);
  const rows = web.species.map(({ name }, s) => [
    name,
    ...[
      stated[s],
      biomass[s],
      imports[s],
      assimilated[s],
      eaten[s],
      losses[s] * biomass[s],
      harvest[s] * biomass[s] + exports[s],
    ].map((value) => formatNumber(value)),
    intake[s] > 0 && satiation[s] > 0 ? percent(intake[s] / satiation[s] / biomass[s]) : '',
  ]);
  return [
    statement(assumptions[0], [...(moved ? imbalanceInWords(web) : []), ...assumptions.slice(1)]),
    table(
      'Mass balance per year, at the reference state',
      [
        'Species',
        'Stated',
        'Reference',
        'Import',
        'Assimilated',
        'Eaten',
        'Losses',
        'Removed',
        'Of satiation',
      ],
      rows,
    ),
  ];
}

function imbalanceInWords(web: FoodWeb): string[] {
  const gaps = [...(statedImbalance(web) ?? [])].flatMap((rate, s) =>
    rate === 0
      ? []
      : [
          `${web.species[s].name} with a ${rate > 0 ? 'surplus' : 'deficit'} of ${formatNumber(Math.abs(rate))} a year`,
        ],
  );
  return gaps.length > 0
    ? [`At the stated biomass, even the best flows leave ${listOf(gaps)}.`]
    : [];
}
