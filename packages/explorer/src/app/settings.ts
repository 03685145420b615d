import type { Typed } from '../protocol.ts';
import { element, field, textInput } from './dom.ts';

export interface Settings {
  readonly fields: readonly HTMLElement[];
  read(): Typed;
  set(label: string, value: string): void;
}

/** Text, a tick, or a blank field that says what it means when it is left so. */
type FirstValue = string | boolean | { readonly blank: string };

/** A field for each label, with its first value. The worker validates what is typed. */
export function settingsFields(
  first: Readonly<Record<string, FirstValue>>,
  changed?: () => void,
): Settings {
  const inputs = new Map(Object.entries(first).map(([label, value]) => [label, inputFor(value)]));
  for (const input of inputs.values()) input.oninput = changed ?? null;
  const isTick = ({ type }: HTMLInputElement): boolean => type === 'checkbox';
  return {
    fields: [...inputs].map(([label, input]) =>
      isTick(input) ? element('label', { className: 'tick' }, input, label) : field(label, input),
    ),
    read: () =>
      Object.fromEntries(
        [...inputs].map(([label, input]) => [
          label,
          isTick(input) ? String(input.checked) : input.value,
        ]),
      ),
    set(label, value) {
      const input = inputs.get(label);
      if (input === undefined) return;
      if (isTick(input)) input.checked = value === 'true';
      else input.value = value;
    },
  };
}

function inputFor(value: FirstValue): HTMLInputElement {
  if (typeof value === 'string') return textInput(value);
  if (typeof value === 'boolean') return element('input', { type: 'checkbox', checked: value });
  return Object.assign(textInput(''), { placeholder: value.blank, className: 'wide' });
}
