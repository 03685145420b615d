import { counted } from '@foodweb/core';
import type { CanCheck } from '../check.ts';
import { droppedText, idleWarnings } from './dropped.ts';
import { obstacleText } from './obstacles.ts';
import type { Block, CanSummary } from './summary.ts';
import { yearsText } from './years.ts';

export function summariseCanCheck(check: CanCheck, name: string = 'The model'): CanSummary {
  const { years, unknowns, rows, dropped, assumptions } = check;
  const droppedTable: Block = {
    kind: 'table',
    title: 'Rows that missing values dropped',
    header: ['Constraint', 'Rows', 'Years'],
    rows: dropped.map((one) => [
      one.id,
      `${one.count} of ${one.count + one.kept}`,
      yearsText(one.years),
    ]),
  };
  const [text, ...details] =
    check.status === 'possible'
      ? ['The model is possible and bounded, so its histories can be drawn.']
      : obstacleText(check).split('\n');
  return {
    title: `${name}: ${counted(unknowns, 'unknown')} and ${counted(rows, 'row')} over ${yearsText(years)}`,
    verdict: [
      { kind: 'statement', text, details: details.map((line) => line.trim()) },
      dropped.length > 0 ? droppedTable : { kind: 'statement', text: droppedText(dropped) },
    ],
    assumptions,
    diagnostics: [],
    warnings: idleWarnings(dropped),
  };
}
