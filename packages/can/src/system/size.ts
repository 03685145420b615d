import { InputError } from '@foodweb/core';

export const SIZE_LIMITS = {
  years: 500,
  unknowns: 60_000,
  /** In all rows together. */
  terms: 3_000_000,
  /** Draws × unknowns. All draws are held in memory, at 8 bytes a value. */
  values: 100_000_000,
} as const;

const SHRINK = 'Use fewer years, or merge similar species into groups.';

function grouped(count: number): string {
  return count.toLocaleString('en-US');
}

export function refuseTooManyUnknowns(quantities: number, years: number): void {
  if (years > SIZE_LIMITS.years)
    throw new InputError(`The model has ${years} years, and the limit is ${SIZE_LIMITS.years}.`);
  if (quantities * years > SIZE_LIMITS.unknowns)
    throw new InputError(
      `The model has ${grouped(quantities * years)} unknowns (${quantities} biomasses and fluxes in each of ${years} years), and the limit is ${grouped(SIZE_LIMITS.unknowns)}. ${SHRINK}`,
    );
}

export function refuseTooManyTerms(terms: number): void {
  if (terms > SIZE_LIMITS.terms)
    throw new InputError(
      `The model's constraints have more than ${grouped(SIZE_LIMITS.terms)} terms over all years, which is the limit. ${SHRINK}`,
    );
}

export function refuseTooManyDraws(draws: number, unknowns: number): void {
  if (draws * unknowns > SIZE_LIMITS.values)
    throw new InputError(
      `${grouped(draws)} draws of ${grouped(unknowns)} unknowns would not fit in memory. The limit for this model is ${grouped(Math.floor(SIZE_LIMITS.values / unknowns))} draws.`,
    );
}

/** Turns the solver's refusal of rows that are too entangled into a message for the user. */
export function withinMemory<Result>(solve: () => Result): Result {
  try {
    return solve();
  } catch (error) {
    if (!(error instanceof Error && error.name === 'TooLargeError')) throw error;
    throw new InputError(
      `The constraints tie too many unknowns together to fit in memory. ${SHRINK} Sums and means over all years cost most.`,
    );
  }
}
