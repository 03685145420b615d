import type { CanConstraint, CanModel } from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import { canModelProblems } from './system/compile.ts';

/**
 * The model that `load` gives, with further constraints. A reader that calls `check` can list the
 * mistakes in them together with its own.
 */
export function withAddedConstraints(
  added: readonly CanConstraint[],
  load: (check: (model: CanModel) => string[]) => CanModel,
): CanModel {
  const extended = (model: CanModel): CanModel => ({
    ...model,
    constraints: [...model.constraints, ...added],
  });
  let isChecked = false;
  const check = (model: CanModel): string[] => {
    isChecked = true;
    return canModelProblems(extended(model));
  };
  const model = load(check);
  if (!isChecked && added.length > 0) refuseProblems(check(model));
  return withoutPlaces(extended(model));
}

/** A job is the same wherever its files lie. */
function withoutPlaces(model: CanModel): CanModel {
  return JSON.parse(
    JSON.stringify(model, (key, value: unknown) => (key === 'place' ? undefined : value)),
  );
}
