import { messageOf } from '@foodweb/core/internal/validation';
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import type { SourceFile } from '@foodweb/formats';
import type { WebFormat } from '@foodweb/formats/internal';
import type { Answers, Catalogue, Opened, Questions, Topic, Use, WebSource } from '../protocol.ts';
import { button, download, element, field, fold, note, row } from './dom.ts';
import { nameOf } from './draft.ts';
import { Engine } from './engine.ts';
import { reportParts } from './file-row.ts';
import { InputRows } from './input-rows.ts';
import { type Inputs, withOpened, withReread } from './inputs.ts';
import { type Remedy, message } from './message.ts';
import { ReadingForm } from './reading-form.ts';
import { webTools } from './web-tools.ts';

export interface FilesOwner {
  changed(): void;
  /** Told what the user's files hold, before they become the inputs. */
  opening(opened: Opened): void;
}

/** Where the web and its data come from, and what the readers made of them. */
export class FilesPanel {
  readonly root: HTMLDetailsElement;
  readonly remedy: Remedy = (setting) => this.form.remedy(setting);
  inputs: Inputs;
  private readonly catalogue: Catalogue;
  private readonly owner: FilesOwner;
  private readonly engine: Engine;
  private readonly form: ReadingForm = new ReadingForm(() => void this.readAgain());
  private readonly rows: InputRows;
  private readonly messages: HTMLElement = element('div', { role: 'status' });
  private readonly back: HTMLButtonElement = button('Back to the previous web', () =>
    this.goBack(),
  );
  private previous: Inputs | undefined;
  /** The files that were last refused, which other settings may mend. */
  private refused: { files: readonly SourceFile[]; asWeb: boolean } | undefined;

  constructor(
    catalogue: Catalogue,
    url: string,
    first: Omit<Inputs, 'reading'>,
    owner: FilesOwner,
  ) {
    this.catalogue = catalogue;
    this.owner = owner;
    this.inputs = { ...first, reading: this.form.read() };
    this.engine = new Engine(url);
    this.rows = new InputRows(new Engine(url), {
      chosen: (files, use) =>
        void (use === 'web' ? this.take(files, true) : this.takeAs(use, files)),
      remove: (use) => this.setFile(use, undefined),
      remedy: this.remedy,
    });
    const picker = element('input', { type: 'file', multiple: true });
    picker.onchange = () => {
      void this.take([...(picker.files ?? [])]);
      // Or else the same file, once mended, could not be picked again.
      picker.value = '';
    };
    this.back.hidden = true;
    this.root = fold(
      'Your files',
      element(
        'div',
        { className: 'drop' },
        field('Open files, or drop them on the page', picker),
        note(
          'An Ecopath model, a table of who eats whom, or an RCaN workbook. Surveys and catches may come with it. Nothing leaves your computer.',
        ),
      ),
      this.messages,
      this.rows.root,
      this.form.root,
      ...webTools(
        catalogue,
        (source) => void this.openExample(source),
        (format) => void this.save(format),
      ),
      row(this.back),
    );
    this.root.open = true;
    void this.describe();
  }

  choose(use: Use): void {
    this.rows.choose(use);
  }

  /** Unless they were chosen as the web, files are sorted by what they hold. */
  async take(chosen: readonly File[] | Promise<File[]>, asWeb: boolean = false): Promise<void> {
    const files = await this.load(chosen);
    if (files.length > 0) await this.openFiles(files, asWeb);
  }

  /** Returns whether it was opened. */
  async openExample(source: WebSource): Promise<boolean> {
    const opened = await this.ask('open', source);
    if (opened === undefined) return false;
    this.refused = undefined;
    this.form.write();
    this.show(withOpened(this.inputs, opened, this.form.read()));
    return true;
  }

  /** After an edit of the web, whose names the other files use. */
  async describe(): Promise<void> {
    const reports = await this.rows.show(this.inputs);
    if (reports === undefined) return;
    this.suggest(reports.flatMap(({ columns }) => columns));
    // A refused file may have columns that its account does not reach.
    if (reports.every(({ problem }) => problem === undefined))
      this.form.markUnmatched(reports.flatMap(({ settled }) => settled));
  }

  private async takeAs(use: Use, chosen: readonly File[]): Promise<void> {
    for (const file of await this.load(chosen)) this.setFile(use, file);
  }

  private async load(chosen: readonly File[] | Promise<File[]>): Promise<SourceFile[]> {
    try {
      const files: readonly File[] = await chosen;
      if (files.length === 0) throw new Error('It holds no file.');
      if (files.reduce((sum, { size }) => sum + size, 0) > WEB_LIMITS.bytes)
        throw new Error(
          `The limit for files that are opened together is ${WEB_LIMITS.bytes / 1e6} MB.`,
        );
      return await Promise.all(
        files.map(async (file) => ({
          name: file.name,
          bytes: new Uint8Array(await file.arrayBuffer()),
        })),
      );
    } catch (error) {
      this.say(message('problem', `Cannot read that. ${messageOf(error)}`, this.remedy));
      return [];
    }
  }

  private async openFiles(files: readonly SourceFile[], asWeb: boolean): Promise<void> {
    const reading = this.form.read();
    const currentWeb = asWeb ? undefined : this.inputs.draft.toFile();
    const opened = await this.read({ kind: 'files', files, reading, currentWeb });
    this.refused = opened === undefined ? { files, asWeb } : undefined;
    if (opened === undefined) return;
    if (opened.web === undefined) {
      if (this.inputs.workbook !== undefined)
        return this.say(
          message(
            'problem',
            'An RCaN workbook holds its own time series. Add them to the workbook, or open a web first.',
            this.remedy,
          ),
        );
      this.say(...reportParts(opened.report, this.remedy));
    }
    this.owner.opening(opened);
    this.show(withOpened(this.inputs, opened, reading));
  }

  private async readAgain(): Promise<void> {
    if (this.refused !== undefined) return this.openFiles(this.refused.files, this.refused.asWeb);
    const reading = this.form.read();
    const { sources: files } = this.inputs;
    if (files.length === 0) return this.show({ ...this.inputs, reading });
    const opened = await this.read({ kind: 'files', files, reading });
    return opened && this.show(withReread(this.inputs, opened, reading));
  }

  /** Undefined if the files were refused, which is then shown with the account of them. */
  private async read(source: WebSource): Promise<Opened | undefined> {
    const opened = await this.ask('open', source);
    if (opened?.report.problem === undefined) return opened;
    this.say(
      note(
        'The web could not be read, so nothing has changed. If these are observations or catches, choose each in its own row below.',
      ),
      ...reportParts(opened.report, this.remedy),
    );
    this.suggest(opened.report.columns);
    return undefined;
  }

  private setFile(use: Use, file: SourceFile | undefined): void {
    const { [use]: _replaced, ...others } = this.inputs.files;
    this.refused = undefined;
    this.messages.replaceChildren();
    this.show({ ...this.inputs, files: file === undefined ? others : { ...others, [use]: file } });
  }

  private goBack(): void {
    if (this.previous === undefined) return;
    this.refused = undefined;
    this.messages.replaceChildren();
    this.form.write(this.previous.reading);
    this.show(this.previous);
  }

  private show(inputs: Inputs): void {
    const before = this.inputs;
    if (inputs.draft !== before.draft) this.previous = before;
    this.back.hidden = this.previous === undefined;
    this.inputs = inputs;
    this.owner.changed();
  }

  private suggest(headers: readonly string[]): void {
    const { species, links } = this.catalogue.traits;
    this.form.suggest(headers, [...species, ...links, ...this.inputs.draft.species.map(nameOf)]);
  }

  private async save(format: WebFormat): Promise<void> {
    const saved = await this.ask('save', { web: this.inputs.draft.toFile(), format });
    for (const [name, text] of saved ?? []) download(name, text);
  }

  private async ask<T extends Topic>(
    topic: T,
    question: Questions[T],
  ): Promise<Answers[T] | undefined> {
    const working = row(
      element('progress', { ariaLabel: 'Working' }),
      button('Cancel', () => this.engine.cancel()),
    );
    this.messages.replaceChildren(working);
    const outcome = await this.engine.ask(topic, question);
    working.remove();
    if (outcome?.kind === 'answer') return outcome.answer;
    if (outcome !== undefined) this.say(message('problem', outcome.problem.text, this.remedy));
    return undefined;
  }

  private say(...parts: readonly HTMLElement[]): void {
    this.messages.replaceChildren(...parts);
    this.root.open = true;
    this.messages.scrollIntoView({ block: 'nearest' });
  }
}
