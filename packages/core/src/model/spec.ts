import { InputError } from '../errors.ts';

export interface ModelSpec {
  readonly id: string;
  readonly options: Readonly<Record<string, string>>;
}

/** Splits `id` or `id:key=value,key=value`. */
export function parseModelSpec(text: string): ModelSpec {
  const colon = text.indexOf(':');
  const id = (colon < 0 ? text : text.slice(0, colon)).trim();
  const options = new Map<string, string>();
  for (const pair of colon < 0 ? [] : text.slice(colon + 1).split(',')) {
    const [key, value = '', ...surplus] = pair.split('=').map((part) => part.trim());
    if (key === '' || value === '' || surplus.length > 0) {
      throw new InputError(
        `In the model "${text}", "${pair}" is not key=value. Write id:key=value,key=value.`,
      );
    }
    if (options.has(key)) throw new InputError(`The model "${text}" sets ${key} twice.`);
    options.set(key, value);
  }
  return { id, options: Object.fromEntries(options) };
}
