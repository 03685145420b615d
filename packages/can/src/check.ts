import type { CanModel } from '@foodweb/core';
import { type Obstacle, diagnose } from './explain/diagnosis.ts';
import { compile } from './system/compile.ts';
import type { DroppedRows } from './system/constraint-rows.ts';

export type CanCheck = (Obstacle | { readonly status: 'possible' }) & {
  readonly years: readonly number[];
  readonly unknowns: number;
  /** Those of the constraints and of the built-in limits. */
  readonly rows: number;
  readonly dropped: readonly DroppedRows[];
  readonly assumptions: readonly string[];
};

/** Whether a model can be sampled, and if not, why. Mistakes in it are thrown, all in one error. */
export function checkCanModel(model: CanModel): CanCheck {
  const compiled = compile(model);
  const { unknowns, rows, dropped, assumptions } = compiled;
  const diagnosis = diagnose(compiled);
  return {
    ...(diagnosis.status === 'possible' ? { status: diagnosis.status } : diagnosis),
    years: model.years,
    unknowns: unknowns.count,
    rows: rows.length,
    dropped,
    assumptions,
  };
}
