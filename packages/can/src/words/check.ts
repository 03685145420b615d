import { type Block, type Summary, counted } from '@foodweb/core';
import type { CanCheck } from '../check.ts';
import { droppedItems, droppedList, droppedText, idleWarnings } from './dropped.ts';
import { rowsOf } from './lines.ts';
import { briefObstacleLines, obstacleLines } from './obstacles.ts';
import { yearsText } from './years.ts';

/** For the answer and the dropped rows together. The rest of a screen is for titles and warnings. */
const MOST_ROWS = 18;
const POSSIBLE = 'The model is possible and bounded, so its histories can be drawn.';

export function summariseCanCheck(check: CanCheck, name: string = 'The model'): Summary {
  const { years, unknowns, rows, dropped, assumptions } = check;
  const answer = check.status === 'possible' ? [POSSIBLE] : briefObstacleLines(check);
  const wholeAnswer = check.status === 'possible' ? answer : obstacleLines(check);
  const items = droppedItems(dropped);
  const shown = firstItems(items, MOST_ROWS - rowsOf(answer));
  return {
    title: `${name}: ${counted(unknowns, 'unknown')} and ${counted(rows, 'row')} over ${yearsText(years)}`,
    verdict: [
      statementOf(answer),
      ...(shown.length > 0 ? droppedList(shown) : [statementOf([droppedText(dropped)])]),
    ],
    details: [
      ...(wholeAnswer.join() === answer.join() ? [] : [statementOf(wholeAnswer)]),
      ...(shown === items ? [] : droppedList(items)),
    ],
    assumptions,
    diagnostics: [],
    warnings: idleWarnings(dropped),
  };
}

function statementOf([text, ...details]: readonly string[]): Block {
  return { kind: 'statement', text, details };
}

/** As many as fit in some rows, with a count of the rest. */
function firstItems(items: readonly string[], rows: number): readonly string[] {
  if (rowsOf(items) <= rows) return items;
  const first = items.filter((_, k) => rowsOf(items.slice(0, k + 1)) < rows);
  return first.length === 0 ? [] : [...first, `and ${items.length - first.length} more`];
}
