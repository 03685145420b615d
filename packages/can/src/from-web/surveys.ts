import { InputError, type Observation } from '@foodweb/core';
import type { Draft } from './draft.ts';

/** The observations of one species by one method. */
export type Survey = readonly Observation[];

export function surveysOf(observations: readonly Observation[]): Survey[] {
  const surveys = new Map<string, Observation[]>();
  for (const observation of observations) {
    const { species, series, kind = 'biomass', year } = observation;
    const key = JSON.stringify([species, series, kind]);
    const survey = surveys.get(key) ?? [];
    if (survey.some((other) => other.year === year))
      throw new InputError(`One series of ${species} has two observations of ${year}.`);
    surveys.set(key, [...survey, observation]);
  }
  return [...surveys.values()];
}

/**
 * Keeps a biomass within two sds of a survey. For an index, both are taken over their means in the
 * surveyed years, and the formula of that mean biomass is returned.
 */
export function addSurvey(
  draft: Draft,
  name: string,
  survey: Survey,
  { years, usualError }: { years: readonly number[]; usualError: number },
): string | undefined {
  const byYear = years.map((year) => survey.find((one) => one.year === year));
  const [{ kind, series: title }] = survey;
  const series = draft.addSeries(
    `${name}_${title ?? (kind === 'index' ? 'index' : 'observed')}`,
    byYear.map((one) => one?.biomass ?? null),
  );
  const errors = byYear.map((one) => (one === undefined ? null : (one.error ?? usualError)));
  const factor = `exp(2 * ${draft.amount(`${series}_error`, errors)})`;
  if (kind !== 'index') {
    draft.addBand(series, name, series, factor);
    return undefined;
  }
  let mean = `mean(${name})`;
  if (byYear.includes(undefined)) {
    const surveyed = draft.addSeries(
      `${series}_surveyed`,
      byYear.map((one) => (one === undefined ? 0 : 1)),
    );
    mean = `(sum(${name} * ${surveyed}) / sum(${surveyed}))`;
  }
  draft.addBand(series, `${name} / ${mean}`, `${series} / mean(${series})`, factor);
  return mean;
}
