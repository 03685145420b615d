import { type FoodWeb, formatNumber } from '@foodweb/core';
import { type Summary, sortedFindings, statement, table } from '../summary/summary.ts';
import { cappedCatchWarnings, catchBlocks } from './catches.ts';
import { diagnosticsInWords, extinctionsInWords } from './diagnostic-words.ts';
import type { Runs } from './runs.ts';

export function summariseRuns(
  web: FoodWeb,
  { model, timeUnit, span, biomass, diagnostics, assumptions, findings }: Runs,
): Summary {
  const columns = (['start', 'mean', 'least', 'most', 'end', 'catch'] as const).filter(
    (column) => column !== 'catch' || biomass.some((one) => one.catch > 0),
  );
  const notes = [...extinctionsInWords(diagnostics), ...diagnosticsInWords(diagnostics)];
  const found = sortedFindings([{ findings }]);
  return {
    title: `${web.name ?? 'Food web'} under ${model}`,
    verdict: [
      statement(
        `${diagnostics.runs === 1 ? 'One run' : `${diagnostics.runs} runs`}, from ${span[0]} to ${span[1]} ${timeUnit}.`,
        notes,
        model,
      ),
      table(
        'Biomass',
        ['Species', ...columns],
        web.species.map(({ name }, s) => [
          name,
          ...columns.map((column) => formatNumber(biomass[s][column], 4)),
        ]),
      ),
      ...catchBlocks('Forced catch, in all', diagnostics.catches),
    ],
    assumptions,
    diagnostics: found.diagnostics,
    warnings: [...found.warnings, ...cappedCatchWarnings(model, diagnostics.catches)],
  };
}
