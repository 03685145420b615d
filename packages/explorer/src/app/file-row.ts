import { counted } from '@foodweb/core';
import type { AccountTable } from '@foodweb/formats/internal';
import type { FileReport } from '../protocol.ts';
import { button, element, fold, note } from './dom.ts';
import { type Remedy, message } from './message.ts';

export interface RowOwner {
  chosen(files: File[]): void;
  /** Absent for the web, which has several files and cannot be done without. */
  readonly remove?: () => void;
  readonly remedy: Remedy;
}

/** Further warnings are folded, so that the other rows stay in sight. */
const OPEN_WARNINGS = 2;

/** One input: which file it is, and what its reader made of it. */
export class FileRow {
  readonly root: HTMLElement;
  private readonly owner: RowOwner;
  private readonly name: HTMLElement = element('span', { className: 'file-name' });
  private readonly remove: HTMLButtonElement;
  private readonly report: HTMLElement = element('div', {
    className: 'file-report',
    role: 'status',
  });
  private shown: string | undefined;

  constructor(title: string, owner: RowOwner) {
    this.owner = owner;
    const what = title.toLowerCase();
    this.remove = button('Remove', () => owner.remove?.(), `Remove the ${what}`);
    this.root = element(
      'div',
      { className: 'file', role: 'group', ariaLabel: title },
      element('strong', {}, title),
      this.name,
      element(
        'span',
        {},
        this.remove,
        button('Choose…', () => this.choose(), `Choose the ${what}`),
      ),
      this.report,
    );
  }

  choose(): void {
    const picker = element('input', { type: 'file', multiple: this.owner.remove === undefined });
    picker.onchange = () => this.owner.chosen([...(picker.files ?? [])]);
    picker.click();
  }

  /** Without a file, `text` says what one would hold. */
  describe(text: string, hasFile: boolean): void {
    this.name.textContent = text;
    this.name.classList.toggle('note', !hasFile);
    this.remove.hidden = !hasFile || this.owner.remove === undefined;
  }

  /** The same report is left as it is, with its folds. */
  show(report?: FileReport): void {
    const text = JSON.stringify(report);
    if (text === this.shown) return;
    this.shown = text;
    this.report.replaceChildren(
      ...(report === undefined ? [] : reportParts(report, this.owner.remedy)),
    );
  }
}

export function reportParts(
  { contents, account, warnings, problem }: FileReport,
  remedy: Remedy,
): HTMLElement[] {
  const messages = warnings.map((warning) => message('warning', warning, remedy));
  const further = messages.splice(OPEN_WARNINGS);
  const leftOut = account.flatMap(({ rows }) => rows).filter(isLeftOut).length;
  const title = `What was read${leftOut > 0 ? `, and ${counted(leftOut, 'part')} left out` : ''}`;
  return [
    ...(contents === undefined ? [] : [note(contents)]),
    ...(problem === undefined ? [] : [message('problem', problem, remedy)]),
    ...messages,
    ...(further.length === 0 ? [] : [fold(counted(further.length, 'more warning'), ...further)]),
    ...(account.length === 0 ? [] : [fold(title, ...account.map(accountTable))]),
  ];
}

function isLeftOut([, outcome]: readonly string[]): boolean {
  return outcome.startsWith('left out');
}

function accountTable({ title, rows }: AccountTable): HTMLElement {
  const lines = rows.map((cells) =>
    element(
      'tr',
      { className: isLeftOut(cells) ? 'left-out' : '' },
      ...cells.map((cell) => element('td', {}, cell)),
    ),
  );
  return element('table', { className: 'account' }, element('caption', {}, title), ...lines);
}
