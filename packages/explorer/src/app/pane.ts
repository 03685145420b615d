import type { Place, Problem, ResultFormat, Study, View } from '../protocol.ts';
import type { Computer } from './computer.ts';
import { button, download, element, row } from './dom.ts';
import { type Remedy, message } from './message.ts';
import { ProgressLine } from './progress-line.ts';

export interface PaneOwner {
  study(): Study;
  shortcut(place: Place): HTMLElement;
  readonly remedy: Remedy;
  /** A button that switches to a null that does not drift, unless that is the null already. */
  steadierNull?(): HTMLElement | undefined;
  /** Told of the problems of the study as it stands. */
  found?(problems: readonly Problem[]): void;
}

export interface PaneParts {
  readonly id: string;
  readonly computer: Computer;
  /** The words on the button, for a result that is made only on request. */
  readonly action?: string;
  readonly controls?: readonly HTMLElement[];
}

// A new worker starts cold, so work that is out of date gets this long to end by itself.
const PATIENCE_MS = 600;

/** One kind of result, with its progress, its problems and its downloads. */
export class Pane {
  readonly root: HTMLElement;
  private readonly computer: Computer;
  private readonly owner: PaneOwner;
  private readonly onRequest: boolean;
  private readonly status: HTMLElement = element('span', { role: 'status' });
  private readonly progress: ProgressLine = new ProgressLine();
  private readonly drift: HTMLElement = element('div', { role: 'alert' });
  private readonly problems: HTMLElement = element('div', { role: 'alert' });
  private readonly output: HTMLElement = element('div', { className: 'output' });
  private readonly stop: HTMLButtonElement;
  private readonly again: HTMLButtonElement;
  private readonly downloads: HTMLFieldSetElement;
  private report: string = '';
  /** Counts changes, so that an answer is known to be out of date. */
  private revision: number = 0;
  private tried: number | undefined;
  private shown: number | undefined;
  private busy: boolean = false;
  private queued: boolean = false;
  private impatience: number | undefined;

  constructor({ id, computer, action, controls = [] }: PaneParts, owner: PaneOwner) {
    this.computer = computer;
    this.owner = owner;
    this.onRequest = action !== undefined;
    this.stop = button('Cancel', () => {
      this.queued = false;
      computer.cancel();
    });
    this.again = button(action ?? 'Run again', () => this.refresh());
    this.again.classList.toggle('primary', this.onRequest);
    const formats = computer.export === undefined ? [] : (['json', 'csv'] as const);
    this.downloads = element(
      'fieldset',
      { className: 'downloads', ariaLabel: 'Downloads', hidden: true },
      button('Download report', () => download(`foodweb-${id}.html`, this.report)),
      ...formats.map((format) =>
        button(`Download ${format.toUpperCase()}`, () => void this.export(format)),
      ),
    );
    const buttons = this.onRequest
      ? [this.again, this.stop, this.downloads]
      : [this.downloads, this.again, this.stop];
    const tools = [...buttons, this.progress.root, this.status];
    this.root = element(
      'section',
      { id },
      ...controls,
      element('div', { className: 'row status' }, ...tools),
      this.drift,
      this.problems,
      this.output,
    );
    this.setBusy(false);
  }

  private get current(): boolean {
    return this.shown === this.revision;
  }

  /** The study has changed, and what is shown no longer belongs to it. */
  outdate(): void {
    this.revision++;
    if (this.onRequest && !this.busy) this.clearMessages();
    if (!this.busy && this.shown !== undefined)
      this.settle('The web or the settings have changed.');
  }

  /** Computes the result, unless that has been tried since the last change. */
  ensureCurrent(): void {
    if (this.tried !== this.revision && !this.queued) this.refresh();
  }

  /** Of many changes in a row, only the last is sure to be computed. */
  refresh(): void {
    if (!this.busy) return void this.compute();
    this.queued = true;
    this.impatience ??= setTimeout(() => this.computer.cancel(), PATIENCE_MS);
  }

  private async compute(): Promise<void> {
    const { revision } = this;
    this.tried = revision;
    this.queued = false;
    this.setBusy(true);
    this.status.textContent = '';
    if (this.onRequest) {
      this.clearMessages();
      this.output.classList.toggle('stale', !this.current);
    }
    const outcome = await this.computer.compute(this.owner.study(), {
      activity: (name) => this.progress.activity(name),
      progress: (done, total, workers) => this.progress.progress(done, total, workers),
      drift: (warning) =>
        this.drift.replaceChildren(
          message('warning', warning, this.owner.remedy, ...this.switchOfNull()),
        ),
    });
    clearTimeout(this.impatience);
    this.impatience = undefined;
    if (outcome !== undefined)
      this.show(
        outcome.kind === 'answer' ? outcome.answer : { problems: [outcome.problem] },
        revision,
      );
    if (this.queued) return this.compute();
    this.setBusy(false);
    if (outcome === undefined) return this.settle('Cancelled.');
    if (revision !== this.revision) return this.settle('The web or the settings have changed.');
    if (!this.current) return this.settle('There is no result.');
    // Live results come too often to be announced.
    return this.settle(this.onRequest ? 'Done.' : '');
  }

  /** Shows why something else that was asked of this pane was refused. */
  refuse({ text }: Problem): void {
    this.problems.replaceChildren(message('problem', text, this.owner.remedy));
  }

  private async export(format: ResultFormat): Promise<void> {
    // A second question would end the worker that holds the result.
    this.downloads.disabled = true;
    const outcome = await this.computer.export?.(format);
    this.downloads.disabled = false;
    if (outcome?.kind === 'answer') download(`foodweb-${this.root.id}.${format}`, outcome.answer);
    else if (outcome !== undefined) this.refuse(outcome.problem);
  }

  private clearMessages(): void {
    this.drift.replaceChildren();
    this.problems.replaceChildren();
  }

  private switchOfNull(): HTMLElement[] {
    const control = this.owner.steadierNull?.();
    return control === undefined ? [] : [control];
  }

  private show({ result, problems, nullDrifts }: View, revision: number): void {
    // The verdict says that the null drifts, so only the button is needed here.
    this.drift.replaceChildren(row(...(nullDrifts === true ? this.switchOfNull() : [])));
    if (result !== undefined) {
      this.draw(result);
      this.output.classList.remove('stale');
      [this.report, this.shown] = [result.report, revision];
    } else if (this.current) this.shown = -1;
    // Problems count rows, which may have moved since.
    const placed = revision === this.revision;
    if (!placed && this.queued) return;
    this.problems.replaceChildren(
      ...problems.map(({ text, marks, byChance }) =>
        message(
          'problem',
          text,
          this.owner.remedy,
          ...(placed ? marks : []).map((mark) => this.owner.shortcut(mark)),
          ...(byChance === true ? this.switchOfNull() : []),
        ),
      ),
    );
    if (placed) this.owner.found?.(problems);
  }

  /** The folds that the user has opened or closed stay so. */
  private draw({ title, sections }: NonNullable<View['result']>): void {
    const folds = (): (readonly [string, HTMLDetailsElement])[] =>
      [...this.output.querySelectorAll('details')].map((one) => [
        one.firstElementChild?.textContent ?? '',
        one,
      ]);
    const before = new Map(folds());
    // The report package has escaped all text in this.
    this.output.innerHTML = sections;
    for (const [name, one] of folds()) one.open = before.get(name)?.open ?? one.open;
    if (this.onRequest) this.output.prepend(element('h2', {}, title));
  }

  private settle(status: string): void {
    const stale = this.shown !== undefined && !this.current;
    this.output.classList.toggle('stale', stale);
    this.status.textContent = stale ? `${status} What is below is from before.` : status;
    this.downloads.hidden = this.shown === undefined;
  }

  private setBusy(busy: boolean): void {
    const hadFocus = document.activeElement === (busy ? this.again : this.stop);
    this.busy = busy;
    this.root.ariaBusy = String(busy);
    this.stop.hidden = !busy;
    if (busy) this.progress.start();
    else this.progress.stop();
    this.again.hidden = busy;
    if (hadFocus) (busy ? this.stop : this.again).focus();
  }
}
