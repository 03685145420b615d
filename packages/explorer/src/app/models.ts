import type { Catalogue, ModelChoice, Problem } from '../protocol.ts';
import { button, element, field, row, select } from './dom.ts';
import { optionControl } from './option-control.ts';

interface Card {
  readonly root: HTMLFieldSetElement;
  readonly choice: HTMLSelectElement;
  readonly options: Map<string, string>;
  readonly problem: HTMLElement;
}

/** The chosen models, each with its options. The first is the null. */
export class ModelList {
  readonly root: HTMLElement;
  private readonly catalogue: Catalogue;
  private readonly changed: () => void;
  private readonly add: HTMLButtonElement;
  private readonly list: HTMLElement = element('div');
  private cards: Card[] = [];

  constructor(catalogue: Catalogue, first: readonly string[], changed: () => void) {
    this.catalogue = catalogue;
    this.changed = changed;
    this.add = button('Add model', () => {
      const used = this.cards.map(({ choice }) => choice.value);
      const { id } = catalogue.models.find((model) => !used.includes(model.id)) ?? { id: used[0] };
      this.append(id).choice.focus();
      changed();
    });
    this.root = element('div', {}, this.list, row(this.add));
    for (const id of first) this.append(id);
  }

  read(): ModelChoice[] {
    return this.cards.map(({ choice, options }) => ({
      id: choice.value,
      options: Object.fromEntries(options),
    }));
  }

  /** A clash is shown in full beside its fields, so here it is only named. */
  mark(problems: readonly Problem[]): void {
    this.cards.forEach(({ problem }, position) => {
      const own = problems.find(({ model }) => model === position);
      problem.textContent = own?.marks.length
        ? 'Its constraints clash. See the marked species and links.'
        : (own?.text ?? '');
    });
  }

  private append(id: string): Card {
    const card: Card = {
      root: element('fieldset'),
      choice: select(this.catalogue.models.map((model) => model.id)),
      options: new Map(),
      problem: element('p', { className: 'problem' }),
    };
    const details = element('details');
    const summary = element('small');
    // What was typed for one model is kept while another is tried.
    const made = new Map<string, { controls: HTMLElement[]; options: Map<string, string> }>();
    const show = (): void => {
      const model = this.catalogue.models[card.choice.selectedIndex];
      const options = made.get(model.id)?.options ?? new Map<string, string>();
      const sync = (): void => {
        card.options.clear();
        for (const [name, text] of options) if (text !== '') card.options.set(name, text);
      };
      const controls =
        made.get(model.id)?.controls ??
        model.options.map((option) =>
          optionControl(option, (text) => {
            options.set(option.name, text);
            sync();
            this.changed();
          }),
        );
      made.set(model.id, { controls, options });
      sync();
      summary.textContent = model.summary;
      details.replaceChildren(element('summary', {}, `Options of ${model.id}`), ...controls);
      details.hidden = controls.length === 0;
    };
    card.choice.value = id;
    card.choice.oninput = () => {
      show();
      this.changed();
    };
    show();
    const remove = button('Remove model', () => {
      this.cards = this.cards.filter((other) => other !== card);
      card.root.remove();
      this.recolour();
      this.add.focus();
      this.changed();
    });
    const isNull = this.cards.length === 0;
    remove.hidden = isNull;
    const title = row(field(isNull ? 'Null model' : 'Model', card.choice), remove);
    card.root.append(title, summary, card.problem, details);
    this.cards.push(card);
    this.list.append(card.root);
    this.recolour();
    return card;
  }

  private recolour(): void {
    const { colours } = this.catalogue;
    this.cards.forEach(({ root }, k) => (root.style.borderLeftColor = colours[k]));
    this.add.disabled = this.cards.length >= colours.length;
  }
}
