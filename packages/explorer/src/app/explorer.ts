import type { Catalogue, Start } from '../protocol.ts';
import { button, element, holdingStill, row, section } from './dom.ts';
import { Draft } from './draft.ts';
import { acceptDrops } from './drop.ts';
import { Editor } from './editor.ts';
import { Engine } from './engine.ts';
import { ModelList } from './models.ts';
import { Pane, type PaneOwner } from './pane.ts';
import { settingsFields } from './settings.ts';
import { WebPanel } from './web-panel.ts';

/** Joins the controls to the results. Each has its own worker, so a long test holds nothing up. */
export function explorer(
  start: Start,
  catalogue: Catalogue,
  url: string,
  warm: Engine,
): HTMLElement {
  const editor = new Editor(new Draft(start.web), catalogue, webChanged);
  const webs = new WebPanel(catalogue, new Engine(url), editor, webChanged);
  const models = new ModelList(catalogue, catalogue.firstModels, modelsChanged);
  const shared = settingsFields({ Noise: '0.2', Seed: '1' }, modelsChanged);
  const forRuns = settingsFields({ Years: '100' }, runsChanged);
  const forTest = settingsFields(
    {
      'Years of each run': '200',
      'Burn-in': '100',
      'Null runs': '499',
      'Runs of each model': '20',
    },
    () => test.outdate(),
  );
  const owner: PaneOwner = {
    study: () => ({
      web: editor.draft.toFile(),
      models: models.read(),
      settings: { ...shared.read(), ...forRuns.read(), ...forTest.read() },
      version: start.version,
    }),
    shortcut: (place) => editor.shortcut(place),
  };
  const found: PaneOwner['found'] = (problems) => {
    holdingStill(() => {
      editor.mark(problems);
      models.mark(problems);
    });
  };
  const runs = new Pane('runs', warm, { ...owner, found }, row(...forRuns.fields));
  const network = new Pane('network', new Engine(url), owner);
  const test = new Pane(
    'test',
    new Engine(url),
    owner,
    element('p', { className: 'note' }, 'Does each model show patterns that the null does not?'),
    row(...forTest.fields),
  );

  // The runs are made even when hidden, since it is they that find the problems of an edit.
  function runsChanged(): void {
    runs.outdate();
    runs.refresh();
  }
  function modelsChanged(): void {
    test.outdate();
    runsChanged();
  }
  function webChanged(): void {
    webs.describe();
    modelsChanged();
    network.outdate();
    if (!network.root.hidden) network.refresh();
  }

  const tabs = Object.entries({ Runs: runs, Network: network, 'Null test': test }).map(
    ([title, pane]) => ({ pane, tab: button(title, () => choose(pane)) }),
  );
  function choose(chosen: Pane): void {
    for (const { pane, tab } of tabs) {
      pane.root.hidden = pane !== chosen;
      tab.ariaPressed = String(pane === chosen);
    }
    if (chosen === network && !network.current) network.refresh();
  }
  choose(runs);
  runs.refresh();
  acceptDrops((files) => void webs.read(files));

  return element(
    'main',
    {},
    element(
      'div',
      { className: 'controls' },
      element('h1', {}, 'foodweb explorer'),
      element('a', { className: 'skip', href: '#results' }, 'Skip to the results'),
      section('Web', webs.root),
      section(
        'Models',
        models.root,
        row(...shared.fields),
        element('p', { className: 'note' }, 'Noise is the log-sd of the yearly noise on imports.'),
      ),
      ...editor.sections,
    ),
    element(
      'div',
      { className: 'results', id: 'results', tabIndex: -1 },
      element('nav', { className: 'tabs', ariaLabel: 'Results' }, ...tabs.map(({ tab }) => tab)),
      ...tabs.map(({ pane }) => pane.root),
    ),
  );
}
