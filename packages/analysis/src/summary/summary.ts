import type { Block, Finding, Summary } from '@foodweb/core';

export function statement(text: string, details?: readonly string[], model?: string): Block {
  return { kind: 'statement', text, details, model };
}

export function table(
  title: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): Block {
  return { kind: 'table', title, header, rows };
}

/**
 * A table that may be too long for a verdict. If it is, the verdict gets only its first rows by
 * `size`, under `briefTitle`, and the details get it whole.
 */
export function rankedTable(
  { title, briefTitle, header, rows, briefColumns }: RankedTable,
  size: (row: number) => number,
  mostRows: number = 10,
): { brief: Block; details: Block[] } {
  const whole = table(title, header, rows);
  if (rows.length <= mostRows + 1) return { brief: whole, details: [] };
  const largest = [...rows.keys()]
    .toSorted((a, b) => Number(size(b) > size(a)) - Number(size(b) < size(a)))
    .slice(0, mostRows);
  const brief = table(
    `${briefTitle} (${mostRows} of ${rows.length})`,
    header.slice(0, briefColumns),
    largest.map((row) => rows[row].slice(0, briefColumns)),
  );
  return { brief, details: [whole] };
}

interface RankedTable {
  readonly title: string;
  readonly briefTitle: string;
  /** How many of the columns the brief table keeps, if not all. */
  readonly briefColumns?: number;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** A list, or nothing if it would be empty. */
export function listIfAny(title: string, items: readonly string[]): Block[] {
  return items.length > 0 ? [{ kind: 'list', title, items }] : [];
}

/** The same summary with each of its sentences rewritten. Tables hold only names and numbers. */
export function mapTexts(summary: Summary, rewrite: (text: string) => string): Summary {
  const rewriteBlock = (block: Block): Block => {
    if (block.kind === 'table') return block;
    if (block.kind === 'list') return { ...block, items: block.items.map(rewrite) };
    return { ...block, text: rewrite(block.text), details: block.details?.map(rewrite) };
  };
  return {
    ...summary,
    verdict: summary.verdict.map(rewriteBlock),
    nextStep: summary.nextStep && rewrite(summary.nextStep),
    details: summary.details?.map(rewriteBlock),
    assumptions: summary.assumptions.map(rewrite),
    diagnostics: summary.diagnostics.map(rewrite),
    warnings: summary.warnings.map(rewrite),
  };
}

/** Each text once, after the models that it belongs to unless it belongs to all. */
export function attributed(
  models: readonly { model: string; texts: readonly string[] }[],
): string[] {
  const owners = new Map<string, Set<string>>();
  for (const { model, texts } of models) {
    for (const text of texts) owners.set(text, (owners.get(text) ?? new Set<string>()).add(model));
  }
  const everyone = new Set(models.map(({ model }) => model)).size;
  return [...owners].map(([text, labels]) => {
    if (labels.size === everyone) return text;
    const names =
      labels.size === 1 ? labels : new Set([...labels].map((label) => label.split(':')[0]));
    return `[${[...names].join(', ')}] ${text}`;
  });
}

/** Models' findings, as the two parts of a summary. Each is labelled with its model, if that is given. */
export function sortedFindings(
  models: readonly { readonly model?: string; readonly findings?: readonly Finding[] }[],
): Pick<Summary, 'diagnostics' | 'warnings'> {
  const texts = (wanted: boolean): string[] =>
    models.flatMap(({ model, findings = [] }) =>
      findings
        .filter(({ warning = false }) => warning === wanted)
        .map(({ text }) => (model === undefined ? text : `[${model}] ${text}`)),
    );
  return { diagnostics: texts(false), warnings: texts(true) };
}
