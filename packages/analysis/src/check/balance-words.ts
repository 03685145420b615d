import {
  type Block,
  type FoodWeb,
  type ReferenceState,
  flowTotals,
  formatNumber,
  isNoSolutionError,
  listOf,
  percent,
  speciesTrait,
} from '@foodweb/core';
import { statedImbalance } from '@foodweb/core/internal/web';
import { rankedTable, statement } from '../summary/summary.ts';
import type { BalanceCheck } from './check.ts';

/** A web of up to this many species has its whole balance in the verdict. */
const MOST_SPECIES_IN_FULL = 10;
const BRIEF_ROWS = 4;
/** A smaller relative change of biomass is rounding. */
const LEAST_MOVE = 1e-3;

/** Whether the web balances as stated, and if not, what was moved or why nothing can be. */
export function balanceStatement(web: FoodWeb, { reference, imbalance }: BalanceCheck): Block {
  if (reference === undefined) {
    const details = isNoSolutionError(imbalance) ? imbalanceInWords(web) : [];
    return statement(imbalance?.message ?? '', details);
  }
  const [first, ...others] = reference.assumptions;
  const moved = moves(web, reference).some((move) => move > 0);
  return statement(first, [...(moved ? imbalanceInWords(web) : []), ...others]);
}

/** The budget of each species. In brief, those that were moved most, and then the largest budgets. */
export function balanceTable(
  web: FoodWeb,
  reference: ReferenceState,
): ReturnType<typeof rankedTable> {
  const stated = speciesTrait(web, 'biomass');
  const imports = speciesTrait(web, 'import');
  const exports = speciesTrait(web, 'export');
  const losses = speciesTrait(web, 'losses');
  const harvest = speciesTrait(web, 'harvest');
  const satiation = speciesTrait(web, 'satiation');
  const { biomass } = reference;
  const { intake, assimilated, eaten } = flowTotals(web, reference.flows);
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

  const moved = moves(web, reference);
  const gains = web.species.map((_, s) => imports[s] + assimilated[s]);
  const greatestGain = Math.max(...gains);
  const size = (s: number): number => (moved[s] > 0 ? 1 + moved[s] : gains[s] / greatestGain);
  const first = moved.some((move) => move > 0) ? 'that were moved most' : 'with the largest flows';
  const header = ['Species', 'Stated', 'Reference', 'Import', 'Assimilated', 'Eaten', 'Losses'];
  return rankedTable(
    {
      title: 'Mass balance per year, at the reference state',
      briefTitle: `Mass balance per year, of the species ${first}`,
      header: [...header, 'Removed', 'Of satiation'],
      rows,
      briefColumns: header.length + 1,
    },
    size,
    rows.length <= MOST_SPECIES_IN_FULL ? rows.length : BRIEF_ROWS,
  );
}

/** How far each biomass is from its stated value, relative to that. */
function moves(web: FoodWeb, { biomass }: ReferenceState): number[] {
  return Array.from(speciesTrait(web, 'biomass'), (stated, s) => {
    const change = Math.abs(biomass[s] - stated);
    return change > LEAST_MOVE * stated ? change / stated : 0;
  });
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
