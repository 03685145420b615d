import { Mistake } from './mistake.ts';

/** As much as a spreadsheet's cell holds. */
const LONGEST_FORMULA = 32_767;
const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(?<name>\p{L}[\p{L}\p{M}\p{N}_.]*)|`(?<quoted>[^`]+)`|(?<sign>[<>=!]=|=[<>]|\S)/gu;
/** What word processors make of signs. */
const PLAIN_SIGNS = new Map([
  ['−', '-'],
  ['–', '-'],
  ['×', '*'],
  ['≤', '<='],
  ['≥', '>='],
]);

export interface Token {
  readonly kind: 'number' | 'name' | 'sign' | 'end';
  readonly text: string;
  /** The place of its first character, from 1. */
  readonly position: number;
}

/** A formula's tokens, to be taken from the front. */
export class Tokens {
  private readonly tokens: Token[];
  private taken: number = 0;

  constructor(formula: string) {
    if (formula.length > LONGEST_FORMULA)
      throw new Mistake(`it is longer than ${LONGEST_FORMULA} characters.`);
    this.tokens = Array.from(formula.matchAll(TOKEN), ({ groups = {}, index }): Token => {
      const { number, name, quoted, sign } = groups;
      const position = index + 1;
      if (number !== undefined) return { kind: 'number', text: number, position };
      if (sign !== undefined)
        return { kind: 'sign', text: PLAIN_SIGNS.get(sign) ?? sign, position };
      return { kind: 'name', text: name ?? quoted, position };
    });
    this.tokens.push({ kind: 'end', text: '', position: formula.length + 1 });
  }

  peek(): Token {
    return this.tokens[this.taken];
  }

  take(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.taken++;
    return token;
  }

  /** Takes the next token if it is one of these signs. */
  accept<Sign extends string>(...signs: readonly Sign[]): Sign | undefined {
    const { kind, text } = this.peek();
    const found = kind === 'sign' ? signs.find((sign) => sign === text) : undefined;
    if (found !== undefined) this.take();
    return found;
  }

  expect(sign: string): void {
    if (this.accept(sign) === undefined) throw this.unexpected(`"${sign}"`);
  }

  expectEnd(wanted: string): void {
    if (this.peek().kind !== 'end') throw this.unexpected(wanted);
  }

  year(): number {
    const { kind, text } = this.peek();
    if (kind !== 'number' || !Number.isInteger(Number(text))) throw this.unexpected('a year');
    this.take();
    return Number(text);
  }

  unexpected(wanted: string): Mistake {
    const { kind, text, position } = this.peek();
    return new Mistake(
      kind === 'end'
        ? `it ends where ${wanted} should follow.`
        : `"${text}" at character ${position} stands where ${wanted} should be.`,
    );
  }
}
