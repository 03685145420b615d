import { InputError } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import type { ReadOptions } from '../source.ts';
import { type Side, isLoneLabel, sideInCorner } from './corner.ts';

/** Diets are often printed to two digits. */
const ROUNDING = 0.02;
const SETTLE = `Settle it with ${settingText('predators', 'columns')} or ${settingText('predators', 'rows')}`;

/** Whether the sums of some rows or columns are all 1, or all 100. */
export function areWholeDiets(sums: readonly number[]): boolean {
  const eating = sums.filter((sum) => sum > 0);
  return (
    eating.length > 0 &&
    [1, 100].some((whole) => eating.every((sum) => Math.abs(sum / whole - 1) <= ROUNDING))
  );
}

/** Where the predators are: by the corner, by the user's word, or by the side on which diets add up. */
export function predatorSide(
  name: string,
  corner: string,
  wholeDiets: Readonly<Record<Side, boolean>>,
  { predators, warn }: ReadOptions,
): Side {
  const labelled = sideInCorner(corner);
  let summed: Side | undefined;
  if (wholeDiets.rows !== wholeDiets.columns) summed = wholeDiets.rows ? 'rows' : 'columns';
  if (labelled === undefined || isLoneLabel(corner)) {
    if (predators !== undefined) return predators;
    if (labelled !== undefined && summed !== undefined && labelled !== summed)
      throw new InputError(
        `${name}: its corner, "${corner}", puts the predators in the ${labelled}, but the diets add up the other way. ${SETTLE}.`,
      );
  } else if (predators !== undefined && labelled !== predators)
    throw new InputError(
      `${name}: its corner, "${corner}", puts the predators in the ${labelled}, against ${settingText('predators', predators)}.`,
    );
  if (labelled !== undefined) return labelled;
  if (summed === undefined)
    throw new InputError(
      `${name} is a matrix that could be read either way round. ${SETTLE}, or write "prey \\ predator" in its corner if the rows are the prey.`,
    );
  warn?.(
    `The ${summed} of ${name} each add up to a whole diet, so they were read as the predators. To state it, use ${settingText('predators', summed)}.`,
  );
  return summed;
}
