import { listOf } from '@foodweb/core';
import { withLabels } from '../labels.ts';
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
  /** The choice in one line, for a result that may be far from these controls. */
  readonly inWords: HTMLElement = element('span');
  private readonly catalogue: Catalogue;
  private readonly changed: () => void;
  private readonly add: HTMLButtonElement;
  private readonly list: HTMLElement = element('div');
  private cards: Card[] = [];
  private offered: readonly ModelChoice[];

  constructor(catalogue: Catalogue, first: readonly ModelChoice[], changed: () => void) {
    this.catalogue = catalogue;
    this.changed = () => {
      this.describe();
      changed();
    };
    this.add = button('Add model', () => {
      const used = this.cards.map(({ choice }) => choice.value);
      const { id } = catalogue.models.find((model) => !used.includes(model.id)) ?? { id: used[0] };
      this.append({ id, options: {} }).choice.focus();
      this.changed();
    });
    this.root = element('div', {}, this.list, row(this.add));
    this.offered = first;
    for (const choice of first) this.append(choice);
  }

  /** Takes the models that suit a new web, unless the user has made a choice of their own. */
  offer(choices: readonly ModelChoice[]): void {
    const others = (all: readonly ModelChoice[]): string => JSON.stringify(all.slice(1));
    if (choices.length === 0) return;
    if (others(this.read()) !== others(this.offered) || others(choices) === others(this.offered))
      return;
    this.offered = choices;
    for (const { root } of this.cards.splice(1)) root.remove();
    for (const choice of choices.slice(1)) this.append(choice);
  }

  /** A button that makes the steady null the null, and then calls `after`. */
  steadierNull(after?: () => void): HTMLElement | undefined {
    const { steadyNull } = this.catalogue;
    const [{ choice }] = this.cards;
    if (choice.value === steadyNull) return undefined;
    return button(`Switch to the ${steadyNull} null`, () => {
      choice.value = steadyNull;
      choice.dispatchEvent(new Event('input'));
      after?.();
    });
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
        : withLabels(own?.text ?? '');
    });
  }

  private append({ id, options: given }: ModelChoice): Card {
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
      const options =
        made.get(model.id)?.options ?? new Map(Object.entries(model.id === id ? given : {}));
      const sync = (): void => {
        card.options.clear();
        for (const [name, text] of options) if (text !== '') card.options.set(name, text);
      };
      const controls =
        made.get(model.id)?.controls ??
        model.options.map((option) =>
          optionControl(option, options.get(option.name) ?? '', (text) => {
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
    this.describe();
    return card;
  }

  private describe(): void {
    const [nullModel, ...others] = this.read().map(({ id, options }) => {
      const set = Object.entries(options).map((option) => option.join('='));
      return set.length === 0 ? id : `${id} (${set.join(', ')})`;
    });
    this.inWords.textContent = `The null is ${nullModel}. It is set against ${listOf(others) || 'no model'}.`;
  }

  private recolour(): void {
    const { colours } = this.catalogue;
    this.cards.forEach(({ root }, k) => (root.style.borderLeftColor = colours[k]));
    this.add.disabled = this.cards.length >= colours.length;
  }
}
