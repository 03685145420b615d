import type { CanModel } from '@foodweb/core';
import { canPlace } from '@foodweb/core/internal/can';
import { refuseProblems } from '@foodweb/core/internal/validation';
import { noting } from '../language/mistake.ts';
import { parseExpression } from '../language/parse.ts';
import { Scope } from '../language/scope.ts';
import { builtInRows } from './built-in-limits.ts';
import { type DroppedRows, constraintRows, timeRangeOf } from './constraint-rows.ts';
import { outlineProblems, parameterAssumptions } from './outline.ts';
import type { ModelRow } from './rows.ts';
import { refuseTooManyTerms, refuseTooManyUnknowns } from './size.ts';
import { Unknowns } from './unknowns.ts';

/** A model as linear rows over its unknowns, which are all 0 or more. */
export interface CompiledModel {
  readonly model: CanModel;
  readonly unknowns: Unknowns;
  readonly rows: readonly ModelRow[];
  readonly dropped: readonly DroppedRows[];
  readonly assumptions: readonly string[];
}

/** Throws one error that lists all the model's mistakes. */
export function compile(model: CanModel): CompiledModel {
  const { problems, unknowns, rows, dropped } = readFormulas(model);
  refuseProblems(problems);
  return {
    model,
    unknowns,
    rows: [...rows, ...builtInRows(model, unknowns)],
    dropped: dropped.filter(({ count }) => count > 0),
    assumptions: [...(model.assumptions ?? []), ...parameterAssumptions(model)],
  };
}

/** Every mistake in a model, each with its place. A model that is too large is refused at once. */
export function canModelProblems(model: CanModel): string[] {
  return readFormulas(model).problems;
}

function readFormulas(
  model: CanModel,
): Pick<CompiledModel, 'unknowns' | 'rows' | 'dropped'> & { problems: string[] } {
  const { years, aliases = [], constraints } = model;
  const unknowns = new Unknowns(model);
  refuseTooManyUnknowns(unknowns.names.length, years.length);
  const problems = outlineProblems(model);
  const rows: ModelRow[] = [];
  const dropped: DroppedRows[] = [];
  if (years.length === 0) return { problems, unknowns, rows, dropped };

  const scope = new Scope(model, unknowns);
  for (const alias of aliases) {
    const value = noting(problems, canPlace(alias, 'alias', alias.name), () => {
      const expression = parseExpression(alias.formula);
      scope.requireNames(expression);
      return scope.evaluate(expression);
    });
    scope.defineAlias(alias.name, value);
  }
  let terms = 0;
  for (const constraint of constraints.filter(({ active = true }) => active)) {
    const { id, timeRange = '' } = constraint;
    const where = canPlace(constraint, 'constraint', id);
    const before = problems.length;
    const range = noting(problems, `${where}, time range "${timeRange}"`, () =>
      timeRangeOf(timeRange, years),
    );
    // After a faulty range, the formula is still read, but for no year.
    const usable = problems.length > before ? [] : range;
    const made = noting(problems, where, () => constraintRows(constraint, usable, scope, years));
    if (made === undefined) continue;
    rows.push(...made.rows);
    dropped.push(made.dropped);
    terms += made.rows.reduce((sum, row) => sum + row.terms.length, 0);
    refuseTooManyTerms(terms);
  }
  return { problems, unknowns, rows, dropped };
}
