import { InputError, didYouMean, parseDecimal } from '@foodweb/core';
import type { Invocation } from '../program.ts';

function flagOf(name: string): string {
  return `--${name.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Reads a decimal number, or a fraction such as 1/12. */
export function readNumber(text: string, name: string, least: number = -Infinity): number {
  const [top, bottom = 1, ...surplus] = text.split('/').map((part) => parseDecimal(part) ?? NaN);
  const value = top / bottom;
  if (!Number.isFinite(value) || surplus.length > 0)
    throw new InputError(`${flagOf(name)} must be a number, not "${text}".`);
  if (value < least) throw new InputError(`${flagOf(name)} must be ${least} or more, not ${text}.`);
  return value;
}

/** The flags of one command, validated as they are read. A flag that was not given is undefined. */
export class Flags {
  private readonly options: Invocation['options'];

  constructor({ options }: Invocation) {
    this.options = options;
  }

  has(name: string): boolean {
    return this.options[name] !== undefined;
  }

  /** Every use of a repeatable flag. */
  all(name: string): string[] {
    return [this.options[name]].flat().filter((value) => typeof value === 'string');
  }

  /** Every use of a repeatable flag, split at commas, except where a whole use is one of the `names`. */
  list(name: string, names: readonly string[] = []): string[] {
    return this.all(name).flatMap((text) =>
      names.includes(text) ? [text] : text.split(',').map((item) => item.trim()),
    );
  }

  text(name: string): string | undefined {
    const values = this.all(name);
    if (values.length > 1) throw new InputError(`This command takes one ${flagOf(name)}.`);
    return values.at(0);
  }

  number(name: string, least?: number): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : readNumber(text, name, least);
  }

  whole(name: string, least: number, most: number = 1e9): number | undefined {
    const value = this.number(name, least);
    if (value !== undefined && !Number.isInteger(value))
      throw new InputError(`${flagOf(name)} must be a whole number, not ${value}.`);
    if (value !== undefined && value > most)
      throw new InputError(`${flagOf(name)} must be ${most} or less, not ${value}.`);
    return value;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    const chosen = choices.find((choice) => choice === text);
    if (text === undefined || chosen !== undefined) return chosen;
    throw new InputError(
      `${flagOf(name)} must be one of ${choices.join(', ')}, not "${text}".${didYouMean(text, choices)}`,
    );
  }

  /** Refuses flags that would do nothing without another. */
  needs(required: string, dependents: readonly string[]): void {
    const stray = dependents.find((name) => this.has(name));
    if (stray !== undefined && !this.has(required))
      throw new InputError(`${flagOf(stray)} has an effect only with ${flagOf(required)}.`);
  }

  excludes(name: string, others: readonly string[]): void {
    const clash = others.find((other) => this.has(other));
    if (clash !== undefined && this.has(name))
      throw new InputError(`${flagOf(name)} and ${flagOf(clash)} cannot be used together.`);
  }
}
