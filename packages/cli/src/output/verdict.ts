import type { Block, Summary } from '@foodweb/analysis';
import { mapTexts, summaryBlocks, verdictBlocks } from '@foodweb/analysis/internal';
import { counted, listOf } from '@foodweb/core';
import { withFlags } from '@foodweb/core/internal/validation';
import { printBlocks, printLine, warn } from './terminal.ts';

interface Printing {
  readonly verbose: boolean;
  /** Where the result was written. */
  readonly path: string | undefined;
  /** How many blocks of the verdict `printOpening` has printed, if it was called. */
  readonly printedBlocks: number | undefined;
}

export function printOpening(title: string, verdict: readonly Block[]): void {
  const opening = { title, verdict, assumptions: [], diagnostics: [], warnings: [] };
  printBlocks(verdictBlocks(mapTexts(opening, withFlags)));
}

/** Prints the warnings to standard error, and then the verdict. */
export function printResult(given: Summary, { verbose, path, printedBlocks }: Printing): void {
  const summary = mapTexts(given, withFlags);
  const statements = summary.verdict.flatMap((block) =>
    block.kind === 'statement' ? [block.text] : [],
  );
  for (const warning of summary.warnings)
    if (!statements.some((text) => text.includes(warning))) warn(warning);
  const blocks = verbose ? summaryBlocks({ ...summary, warnings: [] }) : verdictBlocks(summary);
  if (printedBlocks !== undefined) printLine('');
  printBlocks(printedBlocks === undefined ? blocks : blocks.slice(1 + printedBlocks));
  const closing = [
    ...(path === undefined ? [] : [`Wrote ${path}`]),
    ...(verbose ? [] : unprinted(summary)),
  ];
  if (closing.length > 0) printLine(`\n${closing.join('\n')}`);
}

function unprinted({ details = [], assumptions, diagnostics }: Summary): string[] {
  const parts = [
    ...(details.length + diagnostics.length > 0 ? ['the details'] : []),
    ...(assumptions.length > 0 ? [counted(assumptions.length, 'assumption')] : []),
  ];
  return parts.length === 0 ? [] : [`--verbose also prints ${listOf(parts)}.`];
}
