import { LABELS } from '../labels.ts';
import type { Catalogue, JobKind, Start, Study } from '../protocol.ts';
import { WIDE_SCREEN } from '../style.ts';
import { quickComputer } from './computer.ts';
import { button, download, element, fold, holdingStill, note, row } from './dom.ts';
import { Draft } from './draft.ts';
import { acceptDrops } from './drop.ts';
import { Editor } from './editor.ts';
import { Engine } from './engine.ts';
import { FilesPanel } from './files-panel.ts';
import { JobComputer } from './job-computer.ts';
import { ModelList } from './models.ts';
import { Pane, type PaneOwner } from './pane.ts';
import { settingsFields } from './settings.ts';
import {
  type TabControls,
  hindcastControls,
  needsObservations,
  reconstructControls,
  runsControls,
  testControls,
} from './tabs.ts';

/** Joins the controls to the results. Each has its own workers, so a long job holds nothing up. */
export function explorer(
  start: Start,
  catalogue: Catalogue,
  url: string,
  warm: Engine,
): HTMLElement {
  const editor = new Editor(new Draft(start.web), catalogue, inputsChanged);
  const first = {
    draft: editor.draft,
    models: catalogue.firstModels,
    sources: [],
    files: {},
    invented: [],
  };
  const files = new FilesPanel(catalogue, url, first, {
    changed() {
      if (files.inputs.draft !== editor.draft) editor.open(files.inputs.draft);
      models.offer(files.inputs.models);
      inputsChanged();
    },
    opening({ workbook, files: { observed } }) {
      if (workbook !== undefined) choose(reconstruct);
      else if (observed !== undefined && reconstruct.root.hidden) choose(hindcast);
    },
  });
  const models = new ModelList(catalogue, catalogue.firstModels, modelsChanged);
  const forecasters = new ModelList(catalogue, catalogue.hindcastModels, () => hindcast.outdate());
  const shared = settingsFields({ [LABELS.noise]: '0.2', [LABELS.seed]: '1' }, () => {
    hindcast.outdate();
    modelsChanged();
  });
  const schedule = settingsFields({ [LABELS.followsSchedule]: true }, modelsChanged);
  const scheduleRow = row(...schedule.fields);

  const needs = (text: string, pane: () => Pane): HTMLElement =>
    needsObservations(
      text,
      button('Choose observations…', () => files.choose('observed')),
      button('Try the invented example', () => void tryExample(pane())),
    );
  const modelsLine = ({ inWords }: ModelList): HTMLElement =>
    element(
      'p',
      { className: 'chosen' },
      inWords,
      ' ',
      button('Change the models', () => {
        modelsSection.open = true;
        modelsSection.scrollIntoView();
        modelsSection.querySelector('select')?.focus();
      }),
    );
  const forRuns = runsControls(runsChanged);
  const forTest = testControls(() => test.outdate(), modelsLine(models));
  const forHindcast = hindcastControls(
    () => hindcast.outdate(),
    modelsLine(forecasters),
    needs(
      'This needs observations, and the catches if the web is fished. Observations are a table such as:',
      () => hindcast,
    ),
  );
  const forReconstruct = reconstructControls(
    () => reconstruct.outdate(),
    needs(
      'This needs an RCaN workbook, or else observations for the web. Observations are a table such as:',
      () => reconstruct,
    ),
    button('Download as an RCaN workbook', () => void saveWorkbook()),
  );

  function study(own: TabControls, list: ModelList): Study {
    const { draft, files: data, workbook, reading } = files.inputs;
    return {
      web: draft.toFile(),
      data: { files: data, workbook, reading },
      models: list.read(),
      settings: { ...shared.read(), ...schedule.read(), ...own.read() },
      version: start.version,
    };
  }
  const owner = (own: TabControls, list: ModelList, rerun?: () => void): PaneOwner => ({
    study: () => study(own, list),
    shortcut: (place) => editor.shortcut(place),
    remedy: files.remedy,
    steadierNull: () => list.steadierNull(rerun),
  });
  const found: PaneOwner['found'] = (problems) => {
    holdingStill(() => {
      editor.mark(problems);
      models.mark(problems);
    });
  };
  const runs = new Pane(
    { id: 'runs', computer: quickComputer('runs', warm), controls: forRuns.controls },
    { ...owner(forRuns, models), found },
  );
  const network = new Pane(
    { id: 'network', computer: quickComputer('network', new Engine(url)) },
    owner(forRuns, models),
  );
  const jobPane = (id: JobKind, action: string, own: TabControls, list: ModelList): Pane => {
    const pane: Pane = new Pane(
      { id, action, computer: new JobComputer(id, url), controls: own.controls },
      owner(own, list, () => pane.refresh()),
    );
    return pane;
  };
  const test = jobPane('test', 'Run the null test', forTest, models);
  const hindcast = jobPane('hindcast', 'Run the hindcast', forHindcast, forecasters);
  const reconstruct = jobPane('reconstruct', 'Run the reconstruction', forReconstruct, models);

  // The runs find the problems of an edit, so they are made even when hidden. But they would only
  // slow a hindcast or a reconstruction of a web that has not been edited.
  function runsChanged(): void {
    runs.outdate();
    if (editor.draft.edited || (hindcast.root.hidden && reconstruct.root.hidden)) runs.refresh();
  }
  function modelsChanged(): void {
    test.outdate();
    runsChanged();
  }
  function inputsChanged(): void {
    void files.describe();
    suitControls();
    modelsChanged();
    for (const pane of [network, hindcast, reconstruct]) pane.outdate();
    if (!network.root.hidden) network.refresh();
  }
  function suitControls(): void {
    for (const own of [forTest, forHindcast, forReconstruct]) own.suit?.(files.inputs);
    scheduleRow.hidden = (files.inputs.files.catch ?? files.inputs.files.forcing) === undefined;
  }

  const workbookEngine = new Engine(url);
  async function saveWorkbook(): Promise<void> {
    const outcome = await workbookEngine.ask('workbook', study(forReconstruct, models));
    if (outcome?.kind === 'answer') download('model.xlsx', outcome.answer);
    else if (outcome !== undefined) reconstruct.refuse(outcome.problem);
  }
  async function tryExample(pane: Pane): Promise<void> {
    choose(pane);
    if (!(await files.openExample({ kind: 'invented bay' }))) return;
    pane.refresh();
    results.scrollIntoView();
  }

  const modelsPlace = element('div');
  const modelsSection = fold(
    'Models',
    modelsPlace,
    row(...shared.fields),
    note('Noise is the log-sd of the yearly noise on imports.'),
  );
  // On a narrow screen the results come after the controls.
  modelsSection.open = matchMedia(WIDE_SCREEN).matches;
  const titled = {
    Runs: runs,
    Network: network,
    'Null test': test,
    Hindcast: hindcast,
    Reconstruct: reconstruct,
  };
  const tabs = Object.entries(titled).map(([title, pane]) => ({
    pane,
    tab: button(title, () => choose(pane)),
  }));
  function choose(chosen: Pane): void {
    for (const { pane, tab } of tabs) {
      pane.root.hidden = pane !== chosen;
      tab.ariaPressed = String(pane === chosen);
    }
    modelsSection.hidden = chosen === reconstruct;
    if (chosen === hindcast)
      modelsPlace.replaceChildren(note('The hindcast has its own models.'), forecasters.root);
    else modelsPlace.replaceChildren(models.root, scheduleRow);
    if (chosen === network || chosen === runs) chosen.ensureCurrent();
  }
  const results = element(
    'div',
    { className: 'results', id: 'results', tabIndex: -1 },
    element('nav', { className: 'tabs', ariaLabel: 'Results' }, ...tabs.map(({ tab }) => tab)),
    ...tabs.map(({ pane }) => pane.root),
  );
  suitControls();
  choose(runs);
  acceptDrops((dropped) => void files.take(dropped));

  return element(
    'main',
    {},
    element(
      'div',
      { className: 'controls' },
      element('h1', {}, 'foodweb explorer'),
      element(
        'p',
        { className: 'intro' },
        'Test food-web models against chance, and against your own surveys. ',
        element('a', { href: '#results' }, 'Skip to the results'),
      ),
      element(
        'div',
        { className: 'welcome' },
        'New here? Start with a small bay whose numbers are invented.',
        row(
          button('Try a hindcast', () => void tryExample(hindcast)),
          button('Try a reconstruction', () => void tryExample(reconstruct)),
        ),
      ),
      files.root,
      modelsSection,
      ...editor.sections,
    ),
    results,
  );
}
