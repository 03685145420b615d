import type { Block, Summary } from '@foodweb/analysis';

/** Shows control characters, so that a name in a file cannot command the terminal. */
export function printable(text: string): string {
  return text.replaceAll(
    /[^\P{Cc}\n]/gu,
    (mark) => `\\x${mark.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function warn(warning: string): void {
  console.error(`Warning: ${printable(warning)}`);
}

/** Indents text, and on a terminal breaks it between words. */
function paragraph(text: string, first: string = ''): string {
  const width = process.stdout.isTTY
    ? Math.max(40, Math.min(110, process.stdout.columns)) - first.length - 2
    : Infinity;
  const lines = text
    .split('\n')
    .flatMap((line) =>
      line.length <= width
        ? [line]
        : (line.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? []),
    );
  return first + lines.join(`\n${' '.repeat(first.length)}`);
}

function blockText(block: Block): string {
  if (block.kind === 'statement')
    return [
      paragraph(block.text),
      ...(block.details ?? []).map((detail) => paragraph(detail, '  ')),
    ].join('\n');
  if (block.kind === 'list')
    return [`${block.title}:`, ...block.items.map((item) => paragraph(item, '  - '))].join('\n');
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
  return [`${block.title}:`, ...lines.map((line) => `  ${line}`.trimEnd())].join('\n');
}

export function printBlocks(blocks: readonly Block[]): void {
  console.log(printable(blocks.map(blockText).join('\n\n')));
}

export function printSummary({ title, verdict, assumptions, diagnostics }: Summary): void {
  const lists = [
    { title: 'Assumed', items: assumptions },
    { title: 'Checked', items: diagnostics },
  ];
  printBlocks([
    { kind: 'statement', text: title },
    ...verdict,
    ...lists
      .filter(({ items }) => items.length > 0)
      .map((list): Block => ({ kind: 'list', ...list })),
  ]);
}
