import { type NamedSetting, rewriteSettings } from '@foodweb/core/internal/validation';
import { withLabels } from '../labels.ts';
import { element, row } from './dom.ts';

/** A button that makes a setting which a message names, if the page has one for it. */
export type Remedy = (setting: NamedSetting) => HTMLElement | undefined;

/** One of the library's messages in the page's own words, with a button for each remedy that it names. */
export function message(
  className: 'problem' | 'warning',
  text: string,
  remedy: Remedy,
  ...buttons: readonly HTMLElement[]
): HTMLElement {
  const named = new Map<string, NamedSetting>();
  rewriteSettings(text, (setting) => {
    named.set(JSON.stringify(setting), setting);
    return '';
  });
  const remedies = [...named.values()].flatMap((setting) => remedy(setting) ?? []);
  return element('div', { className }, withLabels(text), row(...remedies, ...buttons));
}
