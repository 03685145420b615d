import type { WebFormat } from '@foodweb/formats/internal';
import type { Catalogue, WebSource } from '../protocol.ts';
import { field, fold, form, note, row, select } from './dom.ts';
import { settingsFields } from './settings.ts';

/** The webs that need no file, and how a web leaves. */
export function webTools(
  { examples, formats }: Catalogue,
  open: (source: WebSource) => void,
  save: (format: WebFormat) => void,
): HTMLElement[] {
  const [example, format] = [select(examples), select(formats)];
  const niche = settingsFields({
    'Number of species': '12',
    Connectance: '0.15',
    'Niche seed': '1',
  });
  return [
    fold(
      'Generate a niche web',
      note('Its traits are invented, and balanced for every model.'),
      form('Generate', () => open({ kind: 'niche', settings: niche.read() }), ...niche.fields),
    ),
    row(
      form(
        'Open example',
        () => open({ kind: 'example', name: example.value }),
        field('Example', example),
      ),
      form('Download web', () => save(formats[format.selectedIndex]), field('Format', format)),
    ),
  ];
}
