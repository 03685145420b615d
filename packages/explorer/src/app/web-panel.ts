import { counted } from '@foodweb/core';
import { messageOf } from '@foodweb/core/internal/validation';
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import type { WebFormat } from '@foodweb/formats/internal';
import type { Catalogue, Outcome, WebSource } from '../protocol.ts';
import { button, download, element, field, form, row, select } from './dom.ts';
import { Draft } from './draft.ts';
import type { Editor } from './editor.ts';
import type { Engine } from './engine.ts';
import { settingsFields } from './settings.ts';

/** Where a web comes from, and how it leaves. */
export class WebPanel {
  readonly root: HTMLElement;
  private readonly engine: Engine;
  private readonly editor: Editor;
  private readonly changed: () => void;
  private readonly title: HTMLElement = element('p');
  private readonly messages: HTMLElement = element('div', { role: 'status' });
  private readonly decimal: HTMLSelectElement = select(['detect', 'point', 'comma']);
  private readonly predators: HTMLSelectElement = select(['detect', 'rows', 'columns']);
  private readonly scenario: HTMLInputElement = element('input', { placeholder: 'the first' });
  private readonly back: HTMLButtonElement;
  private previous: Draft | undefined;
  private files: readonly File[] = [];

  constructor(
    { examples, formats }: Catalogue,
    engine: Engine,
    editor: Editor,
    changed: () => void,
  ) {
    this.engine = engine;
    this.editor = editor;
    this.changed = changed;
    this.back = button('Back to the previous web', () => {
      this.messages.replaceChildren();
      if (this.previous !== undefined) this.show(this.previous);
    });
    this.back.hidden = true;
    const [example, format] = [select(examples), select(formats)];
    const niche = settingsFields({
      'Number of species': '12',
      Connectance: '0.15',
      'Niche seed': '1',
    });
    const picker = element('input', { type: 'file', multiple: true });
    picker.onchange = () => {
      void this.read([...(picker.files ?? [])]);
      // Or else the same file, once mended, could not be picked again.
      picker.value = '';
    };
    const openExample = (): void => void this.open({ kind: 'example', name: example.value });
    const generate = (): void => void this.open({ kind: 'niche', settings: niche.read() });
    const save = (): void => void this.save(formats[format.selectedIndex]);
    this.root = element(
      'div',
      {},
      this.title,
      row(
        form('Open example', openExample, field('Example', example)),
        form('Download web', save, field('Format', format)),
      ),
      row(field('Open files, or drop them on the page', picker), this.back),
      element(
        'details',
        {},
        element('summary', {}, 'How to read files'),
        form(
          'Read again',
          () => void this.read(this.files),
          field('Decimal mark (--decimal)', this.decimal),
          field('Predators of a matrix (--predators)', this.predators),
          field('Ecosim scenario of an EwE file (--scenario)', this.scenario),
        ),
      ),
      element(
        'details',
        {},
        element('summary', {}, 'Generate a niche web'),
        element(
          'p',
          { className: 'note' },
          'Its traits are invented, and balanced for every model.',
        ),
        form('Generate', generate, ...niche.fields),
      ),
      this.messages,
    );
    this.describe();
  }

  describe(): void {
    const { original, species, links, edited } = this.editor.draft;
    this.title.replaceChildren(
      element('strong', {}, original.name ?? 'A web with no name'),
      `${edited ? ', edited' : ''}: ${species.length} species, ${counted(links.length, 'link')}`,
    );
  }

  async read(chosen: readonly File[]): Promise<void> {
    this.files = chosen;
    if (chosen.reduce((sum, { size }) => sum + size, 0) > WEB_LIMITS.bytes)
      return this.say('problem', [`The limit for a web's files is ${WEB_LIMITS.bytes / 1e6} MB.`]);
    const load = async (file: File): Promise<{ name: string; bytes: Uint8Array }> => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    });
    try {
      return await this.open({
        kind: 'files',
        files: await Promise.all(chosen.map(load)),
        decimal: ([undefined, 'point', 'comma'] as const)[this.decimal.selectedIndex],
        predators: ([undefined, 'rows', 'columns'] as const)[this.predators.selectedIndex],
        scenario: this.scenario.value.trim() || undefined,
      });
    } catch (error) {
      return this.say('problem', [
        `Cannot read that. For a folder, choose the files inside it. ${messageOf(error)}`,
      ]);
    }
  }

  private async open(source: WebSource): Promise<void> {
    const outcome = await this.watch(this.engine.ask('open', source));
    if (outcome?.kind !== 'answer') return;
    this.say('warning', outcome.answer.warnings);
    this.show(new Draft(outcome.answer.web));
  }

  private async save(format: WebFormat): Promise<void> {
    const web = this.editor.draft.toFile();
    const outcome = await this.watch(this.engine.ask('save', { web, format }));
    if (outcome?.kind === 'answer') for (const [name, text] of outcome.answer) download(name, text);
  }

  private async watch<Result extends Outcome<'open'> | Outcome<'save'>>(
    asked: Promise<Result | undefined>,
  ): Promise<Result | undefined> {
    const working = row(
      element('progress', { ariaLabel: 'Working' }),
      button('Cancel', () => this.engine.cancel()),
    );
    this.messages.replaceChildren(working);
    const outcome = await asked;
    working.remove();
    if (outcome?.kind === 'refusal') this.say('problem', [outcome.problem.text]);
    return outcome;
  }

  private show(draft: Draft): void {
    this.previous = this.editor.draft;
    this.back.hidden = false;
    this.editor.open(draft);
    this.changed();
  }

  private say(className: 'problem' | 'warning', texts: readonly string[]): void {
    this.messages.replaceChildren(...texts.map((text) => element('p', { className }, text)));
    this.root.closest('details')?.setAttribute('open', '');
  }
}
