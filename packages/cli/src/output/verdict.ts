import { type Summary, summaryText } from '@foodweb/analysis';
import { mapTexts, verdictText } from '@foodweb/analysis/internal';
import { counted, listOf } from '@foodweb/core';
import { withFlags } from '@foodweb/core/internal/validation';
import { printLine, warn, width } from './terminal.ts';

/** Prints the warnings to standard error, and then the verdict. `path` is where the result was written. */
export function printResult(given: Summary, verbose: boolean, path: string | undefined): void {
  const summary = mapTexts(given, withFlags);
  const statements = summary.verdict.flatMap((block) =>
    block.kind === 'statement' ? [block.text] : [],
  );
  for (const warning of summary.warnings)
    if (!statements.some((text) => text.includes(warning))) warn(warning);
  const layOut = verbose ? summaryText : verdictText;
  printLine(layOut({ ...summary, warnings: [] }, width()));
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
