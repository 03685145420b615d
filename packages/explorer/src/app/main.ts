import { enableFigureControls } from '@foodweb/report/internal';
import type { Start } from '../protocol.ts';
import { element } from './dom.ts';
import { Engine } from './engine.ts';
import { explorer } from './explorer.ts';

async function begin(): Promise<void> {
  const start: Start = JSON.parse(document.querySelector('#start')?.textContent ?? '');
  // A worker made from a blob also starts in a page that was opened as a file.
  const url = URL.createObjectURL(new Blob([start.worker], { type: 'text/javascript' }));
  const engine = new Engine(url);
  const outcome = await engine.ask('catalogue', start.web);
  enableFigureControls(document);
  document.body.append(
    outcome?.kind === 'answer'
      ? explorer(start, outcome.answer, url, engine)
      : element('p', { className: 'problem' }, outcome?.problem.text ?? 'Cancelled.'),
  );
}

void begin();
