// The five results: what each says of itself, and its own settings.
import { LABELS } from '../labels.ts';
import type { Typed } from '../protocol.ts';
import { element, fold, note, row } from './dom.ts';
import type { Inputs } from './inputs.ts';
import { settingsFields } from './settings.ts';

export interface TabControls {
  readonly controls: readonly HTMLElement[];
  read(): Typed;
  /** Shows only the controls that these inputs have a use for. */
  suit?(inputs: Inputs): void;
}

function question(title: string, explanation: string): HTMLElement {
  return element('div', { className: 'question' }, element('strong', {}, title), note(explanation));
}

export function runsControls(changed: () => void): TabControls {
  const settings = settingsFields({ Years: '100' }, changed);
  return {
    controls: [
      note(
        'One run of each model, drawn again at every change. The first model is the null: it knows only physical limits and chance.',
      ),
      row(...settings.fields),
    ],
    read: () => settings.read(),
  };
}

export function testControls(changed: () => void, models: HTMLElement): TabControls {
  const settings = settingsFields(
    {
      'Years of each run': '200',
      'Burn-in': '100',
      'Null runs': '499',
      'Runs of each model': '20',
    },
    changed,
  );
  const ofObserved = settingsFields(
    { [LABELS.observationError]: { blank: '0' }, [LABELS.testsObserved]: false },
    changed,
  );
  const observedRow = row(...ofObserved.fields.toReversed());
  return {
    controls: [
      question(
        'Does each model show patterns that the null does not?',
        'The null model knows only physical limits and chance. Each other model is run many times, and set against it.',
      ),
      models,
      row(...settings.fields),
      observedRow,
    ],
    read: () => ({ ...settings.read(), ...ofObserved.read() }),
    suit: ({ files }) => void (observedRow.hidden = files.observed === undefined),
  };
}

/** `needs` is shown while there are no observations. */
export function hindcastControls(
  changed: () => void,
  models: HTMLElement,
  needs: HTMLElement,
): TabControls {
  const settings = settingsFields(
    {
      [LABELS.holdout]: { blank: 'a quarter' },
      [LABELS.startYear]: { blank: 'the first observed' },
      [LABELS.trials]: { blank: '39' },
      [LABELS.forecastRuns]: { blank: '99' },
      [LABELS.observationError]: { blank: 'from the data' },
      [LABELS.free]: { blank: "each model's own" },
      [LABELS.fit]: true,
    },
    changed,
  );
  return {
    controls: [
      question(
        'Does a model predict the surveys better than chance?',
        'The last years of the observations are held out. Each model is fitted to the earlier years, and forecasts the rest. It must beat the null, which knows only fishing, physical limits and chance.',
      ),
      needs,
      models,
      fold(
        'Settings of the hindcast',
        row(...settings.fields),
        note(
          'Trials are runs of the null that stand in for the surveys, and give p. The observation error is a log-sd. Separate parameters by semicolons, as in “q=0:3; losses@Cod”.',
        ),
      ),
    ],
    read: () => settings.read(),
    suit: ({ files }) => void (needs.hidden = files.observed !== undefined),
  };
}

export function reconstructControls(
  changed: () => void,
  needs: HTMLElement,
  saveWorkbook: HTMLElement,
): TabControls {
  const settings = settingsFields(
    { [LABELS.draws]: { blank: '1000' }, [LABELS.drawSeed]: '1' },
    changed,
  );
  const ofWeb = settingsFields(
    {
      [LABELS.observationError]: { blank: '0.2' },
      [LABELS.importRange]: { blank: '2' },
      [LABELS.biomassRange]: { blank: '3' },
    },
    changed,
  );
  const forWeb = element(
    'div',
    {},
    row(...ofWeb.fields),
    note(
      'The error is the log-sd of observations that state none. A range is the factor by which a value may differ from the one that the web states.',
    ),
  );
  const ignoresEdits = element(
    'p',
    { className: 'warning' },
    'The workbook is used as it was saved, without your edits of the web, and without other observations, catches or forcing.',
  );
  return {
    controls: [
      question(
        'Which histories do the data allow?',
        'It draws whole histories of biomass and feeding that obey the physical limits and the data. It assumes no model of how species interact.',
      ),
      needs,
      ignoresEdits,
      fold('Settings of the reconstruction', row(...settings.fields), forWeb, row(saveWorkbook)),
    ],
    read: () => ({ ...settings.read(), ...ofWeb.read() }),
    suit({ files, workbook, draft }) {
      needs.hidden = workbook !== undefined || files.observed !== undefined;
      forWeb.hidden = workbook !== undefined;
      const hasSeries = (files.observed ?? files.catch ?? files.forcing) !== undefined;
      ignoresEdits.hidden = workbook === undefined || !(draft.edited || hasSeries);
    },
  };
}

/** What a tab shows until it has the data that it needs. */
export function needsObservations(text: string, ...buttons: readonly HTMLElement[]): HTMLElement {
  return element(
    'div',
    { className: 'needs' },
    element('p', {}, text),
    element('pre', {}, 'Year, Cod, Herring\n2001, 1.20, 8.1\n2002, 1.05, 9.4'),
    note(
      'A row for each value will do too, as will the files of Rpath and EwE. Use the names that the web has.',
    ),
    row(...buttons),
  );
}
