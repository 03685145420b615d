import { InputError } from '@foodweb/core';
import { type Bounds, didYouMean, flagOf, readNumber } from '@foodweb/core/internal/validation';

/** What commander read. Every value is still text. */
interface Invocation {
  readonly operands: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
}

/** The most runs, trials, draws or the like that any command accepts. */
const MOST_COUNT = 1e6;

const PATH_FLAGS = ['forcing', 'catch', 'observed', 'mapping', 'constraints', 'plugin'];

/** The flags of one command, validated as they are read. A flag that was not given is undefined. */
export class Flags {
  readonly operands: readonly string[];
  private readonly options: Invocation['options'];

  constructor({ operands, options }: Invocation) {
    this.operands = operands;
    this.options = options;
  }

  /** Every file or folder that the command may read. */
  inputs(): string[] {
    return [...this.operands, ...PATH_FLAGS.flatMap((name) => this.all(name))];
  }

  withOperands(operands: readonly string[]): Flags {
    return new Flags({ operands, options: this.options });
  }

  has(name: string): boolean {
    return this.options[name] !== undefined;
  }

  /** Whether --no-name was given. */
  isOff(name: string): boolean {
    return this.options[name] === false;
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

  number(name: string, bounds?: Bounds): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : readNumber(flagOf(name), text, bounds);
  }

  numbers(name: string, bounds?: Bounds): number[] | undefined {
    return this.has(name)
      ? this.list(name).map((text) => readNumber(flagOf(name), text, bounds))
      : undefined;
  }

  whole(name: string, least: number, most: number = MOST_COUNT): number | undefined {
    return this.number(name, { whole: true, least, most });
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
