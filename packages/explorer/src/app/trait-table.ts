import { parseDecimal } from '@foodweb/core/internal/validation';
import type { List } from '../protocol.ts';
import { button, element, field, form, row, select, textInput } from './dom.ts';
import { type Entry, nameOf } from './draft.ts';

export interface Mark {
  readonly entry: Entry;
  readonly field?: string;
  readonly text: string;
}

export interface TableOwner {
  entries(): readonly Entry[];
  edited(field: string): void;
  remove(entry: Entry): void;
}

interface Line {
  readonly row: HTMLTableRowElement;
  readonly inputs: ReadonlyMap<string, HTMLInputElement>;
  readonly remove: HTMLElement;
}

// Ten thousand links would make too many fields for a page.
const PAGE = 40;

/** The traits of species or of links, with problems shown under their rows. */
export class TraitTable {
  readonly root: HTMLElement;
  private readonly list: List;
  private readonly owner: TableOwner;
  private readonly table: HTMLTableElement = element('table');
  private readonly filter: HTMLInputElement = element('input', { type: 'search' });
  private readonly count: HTMLElement = element('span', { className: 'note' });
  private readonly more: HTMLButtonElement;
  private readonly lines: Map<Entry, Line> = new Map();
  private columns: Set<string> = new Set();
  private marks: readonly Mark[] = [];
  private limit: number = PAGE;

  constructor(list: List, known: readonly string[], owner: TableOwner) {
    this.list = list;
    this.owner = owner;
    this.table.ariaLabel = `Traits of ${list}`;
    this.filter.oninput = () => this.draw();
    this.more = button(`Show more ${list}`, () => {
      const next = this.matching()[this.lines.size];
      this.limit += PAGE;
      this.draw();
      this.focus(next);
    });
    const trait = select(known);
    const addColumn = (): void => {
      this.columns.add(trait.value);
      this.draw();
      this.lines.values().next().value?.inputs.get(trait.value)?.focus();
    };
    this.root = element(
      'div',
      {},
      row(
        field(`Find ${list}`, this.filter),
        form('Add column', addColumn, field(`Trait of ${list}`, trait)),
      ),
      element('div', { className: 'scroll' }, this.table),
      row(this.count, this.more),
    );
  }

  /** Starts on another web. */
  reset(): void {
    const first = this.list === 'species' ? ['name', 'biomass'] : ['flow', 'minFlow', 'maxFlow'];
    const stated = this.owner.entries().flatMap(({ fields }) => [...fields.keys()]);
    [this.columns, this.marks, this.limit] = [new Set([...first, ...stated]), [], PAGE];
    this.filter.value = '';
    this.draw();
  }

  /** `pinned` is shown whatever the filter and the page. */
  draw(pinned?: Entry): void {
    const shown = new Set([...this.matching().slice(0, this.limit), pinned]);
    const entries = this.owner.entries();
    this.lines.clear();
    for (const entry of entries) if (shown.has(entry)) this.lines.set(entry, this.line(entry));
    const titles = [...(this.list === 'links' ? ['prey → predator'] : []), ...this.columns];
    this.table.replaceChildren(
      element(
        'thead',
        {},
        element('tr', {}, ...titles.map((title) => element('th', { scope: 'col' }, title))),
      ),
      element('tbody', {}, ...[...this.lines.values()].map((line) => line.row)),
    );
    this.count.textContent = `${this.lines.size} of ${entries.length} shown`;
    this.more.hidden = this.matching().every((entry) => shown.has(entry));
    this.mark(this.marks);
  }

  focus(entry: Entry | undefined, trait: string = ''): void {
    if (entry === undefined) return;
    if (!this.lines.has(entry)) this.draw(entry);
    const inputs = this.lines.get(entry)?.inputs;
    this.root.closest('details')?.setAttribute('open', '');
    (inputs?.get(trait) ?? inputs?.values().next().value)?.focus();
  }

  /** Leaves the fields themselves alone, so that neither text nor focus is lost. */
  mark(marks: readonly Mark[]): void {
    this.marks = marks;
    for (const note of this.table.querySelectorAll('.marks')) note.remove();
    for (const input of this.table.querySelectorAll('[aria-invalid]')) {
      input.removeAttribute('aria-invalid');
      input.removeAttribute('aria-describedby');
    }
    marks.toReversed().forEach(({ entry, field: trait = '', text }, k) => {
      const line = this.lines.get(entry);
      if (line === undefined) return;
      const id = `${this.list}-problem-${k}`;
      const note = element('p', { className: 'problem', id }, text);
      const cell = element('td', { colSpan: line.row.cells.length }, note);
      line.row.after(element('tr', { className: 'marks' }, cell));
      const input = line.inputs.get(trait);
      input?.setAttribute('aria-invalid', 'true');
      input?.setAttribute('aria-describedby', id);
    });
  }

  private matching(): Entry[] {
    const wanted = this.filter.value.toLowerCase();
    return this.owner.entries().filter((entry) => nameOf(entry).toLowerCase().includes(wanted));
  }

  private line(entry: Entry): Line {
    const inputs = new Map([...this.columns].map((trait) => [trait, this.input(entry, trait)]));
    const line: Line = {
      row: element('tr'),
      inputs,
      remove: button('Remove', () => this.owner.remove(entry)),
    };
    const label = (): void => {
      for (const [trait, input] of inputs) input.ariaLabel = `${trait} of ${nameOf(entry)}`;
      line.remove.ariaLabel = `Remove ${nameOf(entry)}`;
    };
    label();
    inputs.get('name')?.addEventListener('change', label);
    const [head, ...rest] = [...(entry.ends ? [nameOf(entry)] : []), ...inputs.values()];
    line.row.append(
      element('th', { scope: 'row' }, head),
      ...[...rest, line.remove].map((content) => element('td', {}, content)),
    );
    return line;
  }

  private input({ fields }: Entry, trait: string): HTMLInputElement {
    const input = textInput(String(fields.get(trait) ?? ''));
    if (trait === 'name') input.className = 'name';
    input.oninput = () => {
      const { value } = input;
      if (trait === 'name') fields.set(trait, value);
      else if (value.trim() === '') fields.delete(trait);
      else fields.set(trait, parseDecimal(value) ?? value);
      this.owner.edited(trait);
    };
    return input;
  }
}
