import type { Block, Summary } from '@foodweb/core';
import { listIfAny, statement } from './summary.ts';

/** A summary as plain text. Sentences are broken between words to fit the `width`. */
export function summaryText(summary: Summary, width: number = Infinity): string {
  return blocksText(summaryBlocks(summary), width);
}

export function summaryBlocks(summary: Summary): Block[] {
  const { details = [], warnings, assumptions, diagnostics } = summary;
  return [
    ...verdictBlocks(summary),
    ...details,
    ...listIfAny('Warnings', warnings),
    ...listIfAny('Assumed', assumptions),
    ...listIfAny('Checked', diagnostics),
  ];
}

/** Only the title, the verdict and the next step, to fit one screen. */
export function verdictBlocks({ title, verdict, nextStep }: Summary): Block[] {
  const next = nextStep === undefined ? [] : [statement(`Next: ${nextStep}`)];
  return [statement(title), ...verdict, ...next];
}

/** A blank line parts the blocks, but statements on models stand together. */
export function blocksText(blocks: readonly Block[], width: number): string {
  const isOnModel = (block: Block | undefined): boolean =>
    block?.kind === 'statement' && block.model !== undefined;
  const texts = blocks.map((block, k) => {
    const gap = k === 0 || (isOnModel(block) && isOnModel(blocks[k - 1])) ? '' : '\n';
    return gap + linesOf(block, width).join('\n');
  });
  return texts.join('\n');
}

function linesOf(block: Block, width: number): string[] {
  if (block.kind === 'statement')
    return [
      paragraph(block.text, '', width),
      ...(block.details ?? []).map((detail) => paragraph(detail, '  ', width)),
    ];
  if (block.kind === 'list')
    return [`${block.title}:`, ...block.items.map((item) => paragraph(item, '  - ', width))];
  const rows = [block.header, ...block.rows];
  const widths = block.header.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const isWords = block.header.map(
    (_, column) => column === 0 || block.rows.every((row) => !/^[-+×]?\d/.test(row[column])),
  );
  const lines = rows.map((row) =>
    row
      .map((cell, k) => (isWords[k] ? cell.padEnd(widths[k]) : cell.padStart(widths[k])))
      .join('  '),
  );
  return [paragraph(`${block.title}:`, '', width), ...lines.map((line) => `  ${line}`.trimEnd())];
}

/** `first` starts the first line, and the others are indented as far. A command stays whole, to be pasted. */
function paragraph(text: string, first: string, width: number): string {
  const room = width - first.length;
  const lines = text
    .split('\n')
    .flatMap((line) =>
      line.length <= room || line.startsWith('foodweb ')
        ? [line]
        : (line.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, 'g')) ?? []),
    );
  return first + lines.join(`\n${' '.repeat(first.length)}`);
}
