import type { Typed } from '../protocol.ts';
import { field, textInput } from './dom.ts';

export interface Settings {
  readonly fields: readonly HTMLElement[];
  read(): Typed;
}

/** A field for each label, with its first value. The worker validates what is typed. */
export function settingsFields(first: Typed, changed?: () => void): Settings {
  const inputs = Object.entries(first).map(([label, value]) => [label, textInput(value)] as const);
  for (const [, input] of inputs) input.oninput = changed ?? null;
  return {
    fields: inputs.map(([label, input]) => field(label, input)),
    read: () => Object.fromEntries(inputs.map(([label, { value }]) => [label, value])),
  };
}
