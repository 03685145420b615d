import { counted, listOf } from '@foodweb/core';
import type { Answers, FileReport, Use } from '../protocol.ts';
import { element } from './dom.ts';
import type { Engine } from './engine.ts';
import { FileRow } from './file-row.ts';
import type { Inputs } from './inputs.ts';
import type { Remedy } from './message.ts';

export interface RowsOwner {
  chosen(files: File[], use: Use | 'web'): void;
  remove(use: Use): void;
  readonly remedy: Remedy;
}

const USES: readonly Use[] = ['observed', 'catch', 'forcing', 'constraints'];
const ROWS: Readonly<Record<Use, readonly [title: string, holds: string]>> = {
  observed: ['Observations', 'Biomass or survey indices, by year'],
  catch: ['Catches', 'Amounts caught, by year'],
  forcing: ['Forcing', 'Imports or harvest rates through time'],
  constraints: ['Constraints', 'Further limits, for a reconstruction'],
};

/** A row for the web, and one for each file that may go with it. */
export class InputRows {
  readonly root: HTMLElement;
  private readonly engine: Engine;
  private readonly web: FileRow;
  private readonly rows: ReadonlyMap<Use, FileRow>;

  constructor(engine: Engine, owner: RowsOwner) {
    const { remedy } = owner;
    const rowFor = (use: Use): FileRow =>
      new FileRow(ROWS[use][0], {
        chosen: (files) => owner.chosen(files, use),
        remove: () => owner.remove(use),
        remedy,
      });
    this.engine = engine;
    this.web = new FileRow('Web', { chosen: (files) => owner.chosen(files, 'web'), remedy });
    this.rows = new Map(USES.map((use) => [use, rowFor(use)]));
    this.root = element('div', {}, ...[this.web, ...this.rows.values()].map(({ root }) => root));
  }

  choose(use: Use): void {
    this.rows.get(use)?.choose();
  }

  /** Returns what the readers made of each input, unless newer inputs have come meanwhile. */
  async show(inputs: Inputs): Promise<FileReport[] | undefined> {
    const { files, workbook, report } = inputs;
    this.web.describe(webInWords(inputs), true);
    this.web.show(report);
    for (const [use, row] of this.rows) {
      row.describe(files[use]?.name ?? ROWS[use][1], files[use] !== undefined);
      row.root.hidden = workbook !== undefined && use !== 'constraints' && files[use] === undefined;
      if (files[use] === undefined) row.show();
    }
    const reports = await this.inspect(inputs);
    if (reports === undefined) return undefined;
    for (const [use, row] of this.rows) row.show(reports[use]);
    return [report, ...Object.values(reports)].filter((one) => one !== undefined);
  }

  private async inspect({
    draft,
    files,
    reading,
  }: Inputs): Promise<Answers['inspect'] | undefined> {
    this.engine.cancel();
    const uses = Object.keys(files);
    if (uses.length === 0) return {};
    const outcome = await this.engine.ask('inspect', {
      web: draft.toFile(),
      data: { files, reading },
    });
    if (outcome?.kind !== 'refusal') return outcome?.answer;
    const report = {
      account: [],
      columns: [],
      settled: [],
      warnings: [],
      problem: outcome.problem.text,
    };
    return Object.fromEntries(uses.map((use) => [use, report]));
  }
}

function webInWords({ draft, sources }: Inputs): string {
  const name =
    draft.original.name ??
    (listOf(
      sources.map((file) => file.name),
      3,
    ) ||
      'A web with no name');
  const size = `${draft.species.length} species, ${counted(draft.links.length, 'link')}`;
  return `${name}${draft.edited ? ', edited' : ''}: ${size}`;
}
