import { extname } from 'node:path';
import type { Summary } from '@foodweb/analysis';
import { mapTexts } from '@foodweb/analysis/internal';
import { InputError, toWebFile } from '@foodweb/core';
import { type Cell, csvText } from '@foodweb/core/internal/csv';
import { withFlags } from '@foodweb/core/internal/validation';
import { shellWords } from '../input/command-line.ts';
import type { Flags } from '../input/flags.ts';
import type { Recipe } from '../recipe.ts';
import { checkDestination } from './destination.ts';
import type * as Report from './report.ts';
import { printLine, printSummary, warn } from './terminal.ts';
import { writeWhole } from './whole-file.ts';

export const RESULT_FORMAT = 1;
const KINDS = ['html', 'json', 'csv'] as const;

/** A result in each of the forms that a user can ask for. */
export interface Presentation {
  readonly summary: Summary;
  readonly json: object;
  table(): readonly (readonly Cell[])[];
  evidence(report: typeof Report): Report.Evidence;
}

/** Where a result goes: standard output, and perhaps a file. */
export class Output {
  readonly path: string | undefined;
  readonly kind: (typeof KINDS)[number] | undefined;
  readonly printsJson: boolean;
  readonly flags: Flags;
  private readonly recipe: Recipe;

  /** Fails at once if the file could not be made. */
  constructor(flags: Flags, recipe: Recipe, defaultPath?: string) {
    this.flags = flags;
    this.recipe = recipe;
    this.path = flags.text('out') ?? defaultPath;
    this.printsJson = flags.has('json');
    if (this.path === undefined) return;
    const extension = extname(this.path).slice(1).toLowerCase().replace(/^htm$/, 'html');
    this.kind = KINDS.find((kind) => kind === extension);
    if (this.kind === undefined)
      throw new InputError(`--out must end in .html, .json or .csv, and ${this.path} does not.`);
    checkDestination(this.path, flags.inputs());
  }

  /** What every result records, so that it can be made again. */
  provenance(): object {
    const { version, command, plugins, webs, settings } = this.recipe;
    const files = webs.map(toWebFile);
    return {
      format: RESULT_FORMAT,
      version,
      command: shellWords(['foodweb', ...command]),
      ...(plugins.length > 0 && { plugins }),
      seed: settings.seed,
      settings,
      ...(files.length === 1 ? { web: files[0] } : { webs: files }),
    };
  }

  async deliver(presentation: Presentation): Promise<void> {
    const summary = mapTexts(presentation.summary, withFlags);
    const json = (): string =>
      `${JSON.stringify({ ...this.provenance(), warnings: summary.warnings, ...presentation.json })}\n`;
    if (this.kind === 'html') await this.writeReport(presentation);
    else if (this.kind === 'csv')
      await this.writeCsv([csvText(presentation.table())], () => ({
        assumptions: summary.assumptions,
      }));
    else if (this.path !== undefined) await writeWhole(this.path, [json()]);
    this.announce(summary, this.printsJson ? [json()] : []);
  }

  async writeReport(presentation: Pick<Presentation, 'summary' | 'evidence'>): Promise<void> {
    if (this.path === undefined) return;
    const report = await import('./report.ts');
    const provenance = {
      version: this.recipe.version,
      command: shellWords(['foodweb', ...this.recipe.command]),
      inputs: JSON.stringify(this.provenance()),
    };
    await writeWhole(this.path, [
      report.renderReport(
        mapTexts(presentation.summary, withFlags),
        presentation.evidence(report),
        provenance,
      ),
    ]);
  }

  /** CSV has no place for provenance, so that goes in a file beside it. */
  async writeCsv(
    pieces: Iterable<string> | AsyncIterable<string>,
    about: () => object,
  ): Promise<void> {
    if (this.path === undefined) return;
    await writeWhole(this.path, pieces);
    await writeWhole(`${this.path}.about.json`, [
      `${JSON.stringify({ ...this.provenance(), ...about() })}\n`,
    ]);
  }

  /** Prints the summary, or the JSON if that was asked for. */
  announce(summary: Summary, json: readonly string[]): void {
    for (const warning of summary.warnings) warn(warning);
    if (this.printsJson) for (const piece of json) process.stdout.write(piece);
    else printSummary(summary);
    if (this.path !== undefined && !this.printsJson) printLine(`\nWrote ${this.path}`);
  }
}
