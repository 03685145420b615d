// The grammar is in docs/reconstruct.md. Formulas are parsed, and never run as code.
import { didYouMean } from '@foodweb/core/internal/validation';
import { Mistake } from './mistake.ts';
import { Tokens } from './tokens.ts';

const FUNCTIONS = ['sum', 'mean', 'geomean', 'exp'] as const;
const RELATIONS = ['<=', '>=', '='] as const;
const NEAR_RELATIONS = new Map([
  ['<', '<='],
  ['=<', '<='],
  ['>', '>='],
  ['=>', '>='],
  ['==', '='],
]);
const DEEPEST = 100;

export type FunctionName = (typeof FUNCTIONS)[number];
export type Relation = (typeof RELATIONS)[number];
export type Operator = '+' | '-' | '*' | '/';

export interface YearSpan {
  readonly first: number;
  /** Absent for a single year. */
  readonly last?: number;
}

export interface Operation {
  readonly operator: Operator;
  readonly operand: Expression;
}

export type Expression =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string; readonly span?: YearSpan }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly argument: Expression }
  /** Operations from left to right. */
  | { readonly kind: 'chain'; readonly first: Expression; readonly rest: readonly Operation[] };

export interface Comparison {
  readonly left: Expression;
  readonly relation: Relation;
  readonly right: Expression;
}

export function parseComparison(text: string): Comparison {
  const tokens = new Tokens(text);
  const left = sum(tokens, 0);
  const near = tokens.accept(...NEAR_RELATIONS.keys());
  if (near !== undefined)
    throw new Mistake(`write "${NEAR_RELATIONS.get(near)}" in place of "${near}".`);
  const relation = tokens.accept(...RELATIONS);
  if (relation === undefined) throw tokens.unexpected('one of + - * / <= >= =');
  const right = sum(tokens, 0);
  if (tokens.accept(...RELATIONS, ...NEAR_RELATIONS.keys()) !== undefined)
    throw new Mistake('it has more than one comparison. Write each as a constraint of its own.');
  tokens.expectEnd('one of + - * /');
  return { left, relation, right };
}

export function parseExpression(text: string): Expression {
  const tokens = new Tokens(text);
  const expression = sum(tokens, 0);
  tokens.expectEnd('one of + - * /');
  return expression;
}

/** "1990", "1988:2019" or "c(1988:2001, 2003)". */
export function parseTimeRange(text: string): YearSpan[] {
  const tokens = new Tokens(text);
  const isList = tokens.peek().text === 'c';
  if (isList) {
    tokens.take();
    tokens.expect('(');
  }
  const spans = [yearSpan(tokens)];
  if (isList) {
    while (tokens.accept(',') !== undefined) spans.push(yearSpan(tokens));
    tokens.expect(')');
  }
  if (tokens.peek().kind !== 'end')
    throw new Mistake('write it as 1990, as 1988:2019, or as c(1988:2001, 2003).');
  return spans;
}

function yearSpan(tokens: Tokens): YearSpan {
  const first = tokens.year();
  if (tokens.accept(':') === undefined) return { first };
  const last = tokens.year();
  if (last < first) throw new Mistake(`the years ${first}:${last} run backwards.`);
  return { first, last };
}

function sum(tokens: Tokens, depth: number): Expression {
  return chain(tokens, ['+', '-'], () => chain(tokens, ['*', '/'], () => atom(tokens, depth)));
}

function chain(tokens: Tokens, operators: Operator[], operand: () => Expression): Expression {
  const first = operand();
  const rest: Operation[] = [];
  for (let operator; (operator = tokens.accept(...operators)) !== undefined;)
    rest.push({ operator, operand: operand() });
  return rest.length === 0 ? first : { kind: 'chain', first, rest };
}

function atom(tokens: Tokens, depth: number): Expression {
  if (depth > DEEPEST) throw new Mistake(`it is nested more than ${DEEPEST} deep.`);
  const sign = tokens.accept('+', '-');
  if (sign !== undefined) {
    const first = { kind: 'number', value: sign === '-' ? -1 : 1 } as const;
    return { kind: 'chain', first, rest: [{ operator: '*', operand: atom(tokens, depth + 1) }] };
  }
  if (tokens.accept('(') !== undefined) return bracketed(tokens, depth);
  const { kind, text } = tokens.peek();
  if (kind !== 'number' && kind !== 'name') throw tokens.unexpected('a number or a name');
  tokens.take();
  if (kind === 'number') {
    if (!Number.isFinite(Number(text))) throw new Mistake(`the number ${text} is too large.`);
    return { kind, value: Number(text) };
  }
  if (tokens.accept('(') !== undefined) {
    const name = FUNCTIONS.find((known) => known === text);
    if (name === undefined)
      throw new Mistake(`there is no function "${text}".${didYouMean(text, FUNCTIONS)}`);
    return { kind: 'call', name, argument: bracketed(tokens, depth) };
  }
  if (tokens.accept('[') === undefined) return { kind, name: text };
  const span = yearSpan(tokens);
  tokens.expect(']');
  return { kind, name: text, span };
}

function bracketed(tokens: Tokens, depth: number): Expression {
  const inner = sum(tokens, depth + 1);
  tokens.expect(')');
  return inner;
}

/** Every name that an expression uses. */
export function namesIn(expression: Expression): string[] {
  if (expression.kind === 'number') return [];
  if (expression.kind === 'name') return [expression.name];
  if (expression.kind === 'call') return namesIn(expression.argument);
  return [expression.first, ...expression.rest.map(({ operand }) => operand)].flatMap(namesIn);
}
