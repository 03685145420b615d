import { type Block, type FoodWeb, type Summary, formatNumber } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { listIfAny, rankedTable, sortedFindings, statement } from '../summary/summary.ts';
import { type ForcedCatch, cappedCatchWarnings, catchBlocks } from './catches.ts';
import { diagnosticsInWords, extinctionsInWords } from './diagnostic-words.ts';
import type { Runs } from './runs.ts';

const CATCHES_IN_VERDICT = 4;
const STEADY = `No biomass changes. To disturb the web, give ${settingText('noise', '0.2')} or a forcing.`;

export function summariseRuns(
  web: FoodWeb,
  { model, timeUnit, span, biomass, diagnostics, assumptions, findings }: Runs,
): Summary {
  const columns = (['start', 'mean', 'least', 'most', 'end', 'catch'] as const).filter(
    (column) => column !== 'catch' || biomass.some((one) => one.catch > 0),
  );
  const found = sortedFindings([{ findings }]);
  const isSteady = biomass.every(({ least, most }) => most - least <= 1e-6 * most);
  const totals = rankedTable(
    {
      title: 'Biomass',
      briefTitle: isSteady ? 'Biomass' : 'Biomass of the species that move most',
      header: ['Species', ...columns],
      rows: web.species.map(({ name }, s) => [
        name,
        ...columns.map((column) => formatNumber(biomass[s][column], 4)),
      ]),
    },
    (s) => (biomass[s].most === 0 ? 0 : biomass[s].most / biomass[s].least),
  );
  const runs = diagnostics.runs === 1 ? 'One run' : `${diagnostics.runs} runs`;
  const notes = diagnosticsInWords(diagnostics);
  return {
    title: `${web.name ?? 'Food web'} under ${model}`,
    verdict: [
      statement(
        `${runs}, from ${span[0]} to ${span[1]} ${timeUnit}.`,
        [...(isSteady ? [STEADY] : []), ...extinctionsInWords(diagnostics)],
        model,
      ),
      totals.brief,
      ...largestCatches(diagnostics.catches),
    ],
    nextStep: 'Test whether this differs from chance, with foodweb compare.',
    details: [
      ...listIfAny('How the runs went', notes),
      ...totals.details,
      ...((diagnostics.catches?.length ?? 0) > CATCHES_IN_VERDICT
        ? catchBlocks('Forced catch', diagnostics.catches)
        : []),
    ],
    assumptions,
    diagnostics: found.diagnostics,
    warnings: [...found.warnings, ...cappedCatchWarnings(model, diagnostics.catches)],
  };
}

function largestCatches(catches: readonly ForcedCatch[] = []): Block[] {
  if (catches.length <= CATCHES_IN_VERDICT) return catchBlocks('Forced catch', catches);
  const shortest = catches
    .toSorted((a, b) => a.taken / a.asked - b.taken / b.asked)
    .slice(0, CATCHES_IN_VERDICT);
  return catchBlocks(
    `Forced catches that fall shortest (${CATCHES_IN_VERDICT} of ${catches.length})`,
    shortest,
  );
}
