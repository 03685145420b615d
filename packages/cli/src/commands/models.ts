import { ALL_PATTERNS, DEFAULT_PATTERNS } from '@foodweb/analysis';
import { statement, table } from '@foodweb/analysis/internal';
import { type Model, type OptionDescription, describeOptions, listOf } from '@foodweb/core';
import { needsWith } from '@foodweb/core/internal/simulation';
import { RESULT_FORMAT } from '@foodweb/core/internal/provenance';
import type { Flags } from '../input/flags.ts';
import { loadRegistry } from '../input/plugins.ts';
import { printBlocks } from '../output/terminal.ts';
import { VERSION } from '../version.ts';

export async function execute(flags: Flags): Promise<void> {
  const models = (await loadRegistry(flags.all('plugin'))).models().map(describe);
  const patterns = ALL_PATTERNS.map((pattern) => ({
    id: pattern.id,
    summary: pattern.summary,
    default: DEFAULT_PATTERNS.includes(pattern),
  }));
  if (flags.has('json')) {
    process.stdout.write(
      `${JSON.stringify({ format: RESULT_FORMAT, version: VERSION, models, patterns })}\n`,
    );
    return;
  }
  printBlocks([
    ...models.map(({ id, summary, needs, otherNeeds, options }) =>
      statement(`${id}: ${summary}`, [
        `Needs ${listOf(needs) || 'only links'}.`,
        ...otherNeeds.map(
          (other) => `With ${other.when}, needs ${listOf(other.needs) || 'only links'}.`,
        ),
        ...options.map(optionLine),
      ]),
    ),
    table(
      'Patterns, for --patterns (* by default)',
      ['Id', 'What it measures'],
      patterns.map((one) => [`${one.id}${one.default ? ' *' : ''}`, one.summary]),
    ),
  ]);
}

interface ModelDescription {
  readonly id: string;
  readonly summary: string;
  readonly needs: readonly string[];
  /** For each choice of an option that changes them. */
  readonly otherNeeds: readonly { readonly when: string; readonly needs: readonly string[] }[];
  readonly options: readonly OptionDescription[];
}

function describe(model: Model): ModelDescription {
  const [options, needs] = [describeOptions(model), needsWith(model, {})];
  const otherNeeds = options
    .flatMap(({ name, choices = [] }) =>
      choices.map((choice) => ({
        when: `${name}=${choice}`,
        needs: needsWith(model, { [name]: choice }),
      })),
    )
    .filter((other) => other.needs.join() !== needs.join());
  return { id: model.id, summary: model.summary, needs, otherNeeds, options };
}

function optionLine({
  name,
  type,
  choices,
  description,
  default: usual,
}: OptionDescription): string {
  return `${name}=${choices?.join('|') ?? `<${type}>`}  ${description}${usual === undefined ? '' : ` (${JSON.stringify(usual).replaceAll('"', '')})`}`;
}
