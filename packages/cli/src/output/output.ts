import { extname } from 'node:path';
import type { Block, Summary } from '@foodweb/analysis';
import { mapTexts } from '@foodweb/analysis/internal';
import { InputError, isInputError } from '@foodweb/core';
import { type Cell, csvText } from '@foodweb/core/internal/csv';
import { refuseProblems, withFlags } from '@foodweb/core/internal/validation';
import { provenanceOf, shellWords } from '@foodweb/core/internal/provenance';
import type { Flags } from '../input/flags.ts';
import { endProgress, showActivity } from '../progress/progress.ts';
import type { Recipe } from '../recipe.ts';
import { checkDestination } from './destination.ts';
import { KeptElsewhereError } from './kept-elsewhere.ts';
import type * as Report from './report.ts';
import { warn } from './terminal.ts';
import { printOpening, printResult } from './verdict.ts';
import { writeWhole } from './whole-file.ts';

const KINDS = ['html', 'json', 'csv'] as const;

/** A result in each of the forms that a user can ask for. */
export interface Presentation {
  readonly summary: Summary;
  readonly json: object;
  /** Rows, or pieces of CSV text where the rows are too many to hold. */
  table(): readonly (readonly Cell[])[] | Generator<string>;
  evidence(report: typeof Report): Report.Evidence;
}

/** Where a result goes: standard output, and perhaps a file. */
export class Output {
  readonly path: string | undefined;
  readonly kind: (typeof KINDS)[number] | undefined;
  readonly printsJson: boolean;
  readonly flags: Flags;
  private recipe: Recipe;
  /** What went wrong with the files. It is told after the verdict, so that it does not cost that too. */
  private readonly problems: string[] = [];
  /** How many blocks of the verdict were printed early, after its title. */
  private printedBlocks: number | undefined;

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
    if (this.kind === 'csv') checkDestination(aboutPath(this.path), flags.inputs());
  }

  /** For a result whose parts were made by other processes too. */
  recordNode(node: string): void {
    this.recipe = { ...this.recipe, node };
  }

  provenance(): object {
    const { readingWarnings } = this.recipe;
    return { ...provenanceOf(this.recipe), ...(readingWarnings && { readingWarnings }) };
  }

  /** Prints the title and the first blocks of the verdict, while the rest is still being found. */
  printOpening(title: string, blocks: readonly Block[]): void {
    if (this.printsJson) return;
    printOpening(title, blocks);
    this.printedBlocks = blocks.length;
  }

  async deliver(presentation: Presentation): Promise<void> {
    showActivity('Writing the result');
    const summary = mapTexts(presentation.summary, withFlags);
    const json = (): string =>
      `${JSON.stringify({ ...this.provenance(), warnings: summary.warnings, ...presentation.json })}\n`;
    if (this.kind === 'html') await this.writeReport(presentation);
    else if (this.kind === 'csv')
      await this.writeCsv(csvPieces(presentation.table()), () => ({
        assumptions: summary.assumptions,
      }));
    else if (this.path !== undefined) await this.writeFile(this.path, [json()]);
    this.announce(summary, this.printsJson ? [json()] : []);
  }

  async writeReport(presentation: Pick<Presentation, 'summary' | 'evidence'>): Promise<void> {
    if (this.path === undefined) return;
    showActivity('Drawing the report');
    const report = await import('./report.ts');
    const summary = mapTexts(presentation.summary, withFlags);
    const { readingWarnings = [] } = this.recipe;
    const provenance = {
      version: this.recipe.version,
      command: shellWords(['foodweb', ...this.recipe.command]),
      inputs: JSON.stringify(this.provenance()),
      webName: this.recipe.webs.length === 1 ? this.recipe.webs[0].name : undefined,
    };
    await this.writeFile(this.path, [
      report.renderReport(
        { ...summary, assumptions: [...readingWarnings, ...summary.assumptions] },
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
    const path = await this.writeFile(this.path, pieces);
    if (path === undefined) return;
    await this.writeFile(aboutPath(path), [
      `${JSON.stringify({ ...this.provenance(), ...about() })}\n`,
    ]);
  }

  /** Returns where the file is, if it is anywhere. `announce` tells of any problem. */
  async writeFile(
    path: string,
    pieces: Iterable<string> | AsyncIterable<string>,
  ): Promise<string | undefined> {
    try {
      await writeWhole(path, pieces);
      return path;
    } catch (error) {
      const isKept = error instanceof KeptElsewhereError;
      // Pieces that are streamed are the work itself, so without them there is no verdict.
      if (!isInputError(error) || !(isKept || Array.isArray(pieces))) throw error;
      this.problems.push(error.message);
      return isKept ? error.path : undefined;
    }
  }

  /** Prints the summary, or the JSON if that was asked for. It then fails if a file is not in its place. */
  announce(summary: Summary, json: readonly string[]): void {
    endProgress();
    if (this.printsJson) {
      for (const warning of summary.warnings) warn(warning);
      for (const piece of json) process.stdout.write(piece);
    } else {
      const written = this.problems.length === 0 ? this.path : undefined;
      printResult(summary, {
        verbose: this.flags.has('verbose'),
        path: written,
        printedBlocks: this.printedBlocks,
      });
    }
    refuseProblems(this.problems);
  }
}

function aboutPath(csv: string): string {
  return `${csv}.about.json`;
}

function csvPieces(table: ReturnType<Presentation['table']>): Iterable<string> {
  return 'next' in table ? table : [csvText(table)];
}
