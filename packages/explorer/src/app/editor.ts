import type { Catalogue, List, Place, Problem } from '../protocol.ts';
import { button, element, field, fold, form, note, row, select } from './dom.ts';
import { type Draft, type Entry, nameOf } from './draft.ts';
import { TraitTable } from './trait-table.ts';

/** Edits the species and links of a draft. */
export class Editor {
  readonly sections: readonly HTMLElement[];
  draft: Draft;
  private readonly changed: () => void;
  private readonly tables: Readonly<Record<List, TraitTable>>;
  private readonly ends: readonly HTMLSelectElement[] = [select([]), select([])];
  private readonly undo: Readonly<Record<List, HTMLElement>> = {
    species: element('span'),
    links: element('span'),
  };

  constructor(draft: Draft, { traits }: Catalogue, changed: () => void) {
    this.draft = draft;
    this.changed = () => {
      this.draft.edited = true;
      changed();
    };
    const table = (list: List): TraitTable =>
      new TraitTable(list, traits[list], {
        entries: () => this.draft[list],
        edited: (trait) => {
          if (trait === 'name') this.drawNames();
          this.changed();
        },
        remove: (entry) => this.remove(list, entry),
      });
    this.tables = { species: table('species'), links: table('links') };
    const addSpecies = (): void => this.restructured('species', this.draft.addSpecies());
    const addLink = (): void => {
      const [prey, predator] = this.ends.map((end) => this.draft.species[end.selectedIndex]);
      if (prey !== undefined) this.restructured('links', this.draft.link(prey, predator));
    };
    const [prey, predator] = this.ends;
    this.sections = [
      fold(
        'Species',
        note('Rates are per year. A blank trait is not stated.'),
        this.tables.species.root,
        row(button('Add species', addSpecies), this.undo.species),
      ),
      fold(
        'Links',
        this.tables.links.root,
        row(
          form('Add link', addLink, field('Prey', prey), field('Predator', predator)),
          this.undo.links,
        ),
      ),
    ];
    this.open(draft);
  }

  open(draft: Draft): void {
    this.draft = draft;
    this.forgetUndo();
    for (const table of Object.values(this.tables)) table.reset();
    this.drawNames();
  }

  /** The problems must be those of the draft as it stands, since they count rows. */
  mark(problems: readonly Problem[]): void {
    const marks = problems.flatMap((problem) => problem.marks);
    for (const list of ['species', 'links'] as const) {
      // Two null models often meet the same clash.
      const distinct = new Map(marks.filter((mark) => mark.list === list).map((m) => [m.text, m]));
      this.tables[list].mark(
        [...distinct.values()].map((mark) => ({ ...mark, entry: this.draft[list][mark.index] })),
      );
    }
  }

  /** A button that leads to a field, which may be off the screen or on a later page. */
  shortcut({ list, index, field: trait }: Place): HTMLElement {
    const entry = this.draft[list][index];
    return button(`Go to ${nameOf(entry)}${trait === undefined ? '' : `: ${trait}`}`, () =>
      this.tables[list].focus(entry, trait),
    );
  }

  private remove(list: List, entry: Entry): void {
    const restore = this.draft.remove(entry);
    this.restructured(list);
    const undo = button(`Put back ${nameOf(entry)}`, () => {
      restore();
      this.restructured(list, entry);
    });
    this.undo[list].append(undo);
    undo.focus();
  }

  private restructured(list: List, entry?: Entry): void {
    this.forgetUndo();
    this.tables.species.draw();
    this.drawNames();
    this.tables[list].focus(entry);
    this.changed();
  }

  private forgetUndo(): void {
    for (const place of Object.values(this.undo)) place.replaceChildren();
  }

  private drawNames(): void {
    const names = this.draft.species.map(nameOf);
    for (const end of this.ends) {
      const chosen = end.selectedIndex;
      end.replaceChildren(...select(names).options);
      end.selectedIndex = Math.max(0, Math.min(chosen, names.length - 1));
    }
    this.tables.links.draw();
  }
}
