import { listOf } from '@foodweb/core';
import type { NamedSetting } from '@foodweb/core/internal/validation';
import { ANY_HEADER, LABELS, settingInWords } from '../labels.ts';
import type { Reading } from '../protocol.ts';
import { button, element, field, fold, form, note, row, select, textInput } from './dom.ts';
import { type Settings, settingsFields } from './settings.ts';

const ROLES = ['ignore', 'name', 'prey', 'predator', 'year', 'index', 'catch', 'sd', 'cv'];

/** What settles files that could be read in more than one way. */
export class ReadingForm {
  readonly root: HTMLDetailsElement;
  private readonly apply: () => void;
  private readonly decimal: HTMLSelectElement = select(['detect', 'point', 'comma']);
  private readonly predators: HTMLSelectElement = select(['detect', 'rows', 'columns']);
  private readonly settings: Settings = settingsFields({
    [LABELS.scenario]: { blank: 'the first' },
    [LABELS.forcingPeriod]: { blank: 'never' },
    [LABELS.maxHarvest]: { blank: 'automatic' },
    [LABELS.relative]: false,
  });
  private readonly columns: Map<string, string> = new Map();
  private readonly settled: HTMLElement = element('div');
  private readonly header: HTMLInputElement = textInput('');
  private readonly meaning: HTMLInputElement = textInput('');
  private readonly headers: HTMLDataListElement = suggestions(this.header, 'column-headers');
  private readonly meanings: HTMLDataListElement = suggestions(this.meaning, 'column-meanings');

  /** `apply` reads the files again. */
  constructor(apply: () => void) {
    this.apply = apply;
    const settle = (): void => {
      this.settle(this.header.value.trim(), this.meaning.value.trim());
      this.header.value = '';
      this.meaning.value = '';
    };
    this.root = fold(
      'How to read files',
      note(
        'If a column is not understood, say what it holds: a trait, a species, or a role such as “year”. With “ignore”, it is left out.',
      ),
      this.settled,
      form(
        'Settle column',
        settle,
        field('Header of the column', this.header),
        field('What it holds', this.meaning),
      ),
      this.headers,
      this.meanings,
      form(
        'Read again',
        apply,
        field(LABELS.decimal, this.decimal),
        field(LABELS.predators, this.predators),
        ...this.settings.fields,
      ),
    );
  }

  read(): Reading {
    const settings = this.settings.read();
    return {
      decimal: ([undefined, 'point', 'comma'] as const)[this.decimal.selectedIndex],
      predators: ([undefined, 'rows', 'columns'] as const)[this.predators.selectedIndex],
      scenario: settings[LABELS.scenario].trim() || undefined,
      relative: settings[LABELS.relative] === 'true',
      columns: this.columns.size === 0 ? undefined : Object.fromEntries(this.columns),
      settings,
    };
  }

  /** Shows settings that were made before. Without any, it is as new. */
  write(
    { decimal, predators, columns = {}, settings }: Reading = {
      settings: {},
    },
  ): void {
    this.decimal.value = decimal ?? 'detect';
    this.predators.value = predators ?? 'detect';
    for (const label of Object.keys(this.settings.read()))
      this.settings.set(label, settings[label] ?? '');
    this.columns.clear();
    for (const [header, meaning] of Object.entries(columns)) this.columns.set(header, meaning);
    this.drawColumns();
  }

  suggest(headers: readonly string[], meanings: readonly string[]): void {
    this.headers.replaceChildren(...select([...new Set(headers)]).options);
    this.meanings.replaceChildren(...select([...new Set([...ROLES, ...meanings])]).options);
  }

  /** Warns of the settled columns that are not among those which the files have. */
  markUnmatched(matched: readonly string[]): void {
    const unmatched = [...this.columns.keys()].filter((header) => !matched.includes(header));
    this.drawColumns();
    if (unmatched.length === 0) return;
    this.root.open = true;
    this.settled.append(
      element(
        'p',
        { className: 'warning' },
        `No file has a column ${listOf(unmatched.map((header) => `“${header}”`))}.`,
      ),
    );
  }

  /** A button that makes a setting, if it is one of these. */
  remedy(setting: NamedSetting): HTMLElement | undefined {
    const { name, value, header } = setting;
    if (header === ANY_HEADER)
      return button('Say what a column holds', () => {
        this.root.open = true;
        this.meaning.value = value;
        this.header.focus();
      });
    if (header !== undefined)
      return button(`Read “${header}” as “${value}”`, () => this.settle(header, value));
    if (name !== 'decimal' && name !== 'predators' && name !== 'scenario' && name !== 'relative')
      return undefined;
    return button(`Use ${settingInWords(setting)}`, () => {
      if (name === 'decimal' || name === 'predators') this[name].value = value;
      else this.settings.set(LABELS[name], value);
      this.root.open = true;
      this.apply();
    });
  }

  private settle(header: string, meaning: string): void {
    if (header === '' || meaning === '') return;
    this.columns.set(header, meaning);
    this.root.open = true;
    this.drawColumns();
    this.apply();
  }

  private drawColumns(): void {
    this.settled.replaceChildren(
      ...[...this.columns].map(([header, meaning]) => {
        const forget = (): void => {
          this.columns.delete(header);
          this.drawColumns();
          this.apply();
        };
        return row(
          `“${header}” is read as “${meaning}”.`,
          button('Undo', forget, `Undo the meaning of ${header}`),
        );
      }),
    );
  }
}

function suggestions(input: HTMLInputElement, id: string): HTMLDataListElement {
  input.setAttribute('list', id);
  input.className = 'wide';
  input.required = true;
  return element('datalist', { id });
}
