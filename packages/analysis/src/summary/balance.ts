import {
  type FoodWeb,
  type ReferenceState,
  balance,
  flowTotals,
  formatNumber,
  isNoSolutionError,
  listOf,
  percent,
  speciesTrait,
} from '@foodweb/core';
import { isUserError } from '@foodweb/core/internal/validation';
import { statedImbalance } from '@foodweb/core/internal/web';
import { type Block, statement, table } from './summary.ts';

/** The reference state, and the budget of each species in it; or why there is none. */
export function summariseBalance(web: FoodWeb): { reference?: ReferenceState; blocks: Block[] } {
  let reference: ReferenceState;
  try {
    reference = balance(web);
  } catch (error) {
    if (!isUserError(error)) throw error;
    return {
      blocks: [statement(error.message, isNoSolutionError(error) ? imbalanceInWords(web) : [])],
    };
  }
  const [stated, imports, exports, losses, harvest, satiation] = [
    'biomass',
    'import',
    'export',
    'losses',
    'harvest',
    'satiation',
  ].map((trait) => speciesTrait(web, trait));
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
  return {
    reference,
    blocks: [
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
    ],
  };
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
