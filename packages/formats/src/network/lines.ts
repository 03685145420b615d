import { InputError } from '@foodweb/core';
import { parseDecimal } from '@foodweb/core/internal/validation';

/** A line of a text file, which can say where it stands. */
export class Line {
  readonly text: string;
  readonly place: string;

  constructor(text: string, place: string) {
    this.text = text;
    this.place = place;
  }

  refusal(problem: string): InputError {
    return new InputError(`${this.place}: ${problem}`);
  }

  number(word: string | undefined): number {
    const value = parseDecimal(word ?? '');
    if (value === undefined)
      throw this.refusal(
        word === undefined ? 'a number is missing.' : `"${word}" is not a number.`,
      );
    return value;
  }

  /** The position of one of `count` nodes, which the file numbers from 1. */
  node(word: string | undefined, count: number): number {
    const number = this.number(word);
    if (!Number.isInteger(number) || number < 1 || number > count)
      throw this.refusal(`${word} is not one of the numbers 1 to ${count}.`);
    return number - 1;
  }
}

/** The lines one at a time, so that a file beyond the limits is refused before it is all split. */
export function* linesOf(file: string, text: string): Generator<Line, undefined> {
  let start = 0;
  for (let number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const line = text.slice(start, end);
    if (number === 1 || line.trim() !== '') yield new Line(line, `${file}, line ${number}`);
    start = end + 1;
  }
}
