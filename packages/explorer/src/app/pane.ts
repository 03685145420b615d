import type { Place, Problem, Study, View } from '../protocol.ts';
import { button, download, element } from './dom.ts';
import type { Engine } from './engine.ts';

export interface PaneOwner {
  study(): Study;
  shortcut(place: Place): HTMLElement;
  /** Told of the problems of the study as it stands. */
  found?(problems: readonly Problem[]): void;
}

// A new worker starts cold, so work that is out of date gets this long to end by itself.
const PATIENCE_MS = 600;

/** One kind of result, with its progress, its problems and its report. */
export class Pane {
  readonly root: HTMLElement;
  private readonly topic: 'runs' | 'network' | 'test';
  private readonly engine: Engine;
  private readonly owner: PaneOwner;
  private readonly status: HTMLElement = element('span', { role: 'status' });
  private readonly bar: HTMLProgressElement = element('progress', { ariaLabel: 'Progress' });
  private readonly problems: HTMLElement = element('div', { role: 'alert' });
  private readonly output: HTMLElement = element('div', { className: 'output' });
  private readonly stop: HTMLButtonElement;
  private readonly again: HTMLButtonElement;
  private readonly save: HTMLButtonElement;
  private report: string = '';
  /** Counts changes, so that an answer is known to be out of date. */
  private revision: number = 0;
  private shown: number | undefined;
  private busy: boolean = false;
  private queued: boolean = false;
  private impatience: number | undefined;

  constructor(topic: Pane['topic'], engine: Engine, owner: PaneOwner, ...controls: HTMLElement[]) {
    this.topic = topic;
    this.engine = engine;
    this.owner = owner;
    this.stop = button('Cancel', () => {
      this.queued = false;
      engine.cancel();
    });
    this.again = button(topic === 'test' ? 'Run the null test' : 'Run again', () => this.refresh());
    this.save = button('Download report', () => download(`foodweb-${topic}.html`, this.report));
    this.save.disabled = true;
    const tools = [this.save, this.again, this.stop, this.bar, this.status];
    this.root = element(
      'section',
      { id: topic },
      ...controls,
      element('div', { className: 'row status' }, ...tools),
      this.problems,
      this.output,
    );
    this.setBusy(false);
  }

  get current(): boolean {
    return this.shown === this.revision;
  }

  /** The study has changed, and what is shown no longer belongs to it. */
  outdate(): void {
    this.revision++;
    if (!this.busy && this.shown !== undefined)
      this.settle('The web or the settings have changed.');
  }

  /** Of many changes in a row, only the last is sure to be computed. */
  refresh(): void {
    if (!this.busy) return void this.compute();
    this.queued = true;
    this.impatience ??= setTimeout(() => this.engine.cancel(), PATIENCE_MS);
  }

  private async compute(): Promise<void> {
    const { revision } = this;
    this.queued = false;
    this.setBusy(true);
    this.bar.removeAttribute('value');
    // Live results come too often to be announced.
    this.status.textContent = this.topic === 'test' ? 'Running…' : '';
    const outcome = await this.engine.ask(this.topic, this.owner.study(), (done, total) =>
      Object.assign(this.bar, { max: total, value: done }),
    );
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
    return this.settle(this.current ? '' : 'There is no result.');
  }

  private show({ result, problems }: View, revision: number): void {
    if (result !== undefined) {
      // The report package has escaped all text in this.
      this.output.innerHTML = result.sections;
      this.output.classList.remove('stale');
      [this.report, this.shown] = [result.report, revision];
    } else if (this.current) this.shown = -1;
    // Problems count rows, which may have moved since.
    const placed = revision === this.revision;
    if (!placed && this.queued) return;
    this.problems.replaceChildren(
      ...problems.map(({ text, marks }) =>
        element(
          'div',
          { className: 'problem' },
          text,
          element(
            'div',
            { className: 'row' },
            ...(placed ? marks : []).map((mark) => this.owner.shortcut(mark)),
          ),
        ),
      ),
    );
    if (placed) this.owner.found?.(problems);
  }

  private settle(status: string): void {
    const stale = this.shown !== undefined && !this.current;
    this.output.classList.toggle('stale', stale);
    this.status.textContent = stale ? `${status} What is below is from before.` : status;
    this.save.disabled = this.shown === undefined;
  }

  private setBusy(busy: boolean): void {
    const hadFocus = document.activeElement === (busy ? this.again : this.stop);
    this.busy = busy;
    this.root.ariaBusy = String(busy);
    this.stop.hidden = this.bar.hidden = !busy;
    this.again.hidden = busy;
    if (hadFocus) (busy ? this.stop : this.again).focus();
  }
}
