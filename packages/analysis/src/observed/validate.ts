import { type FoodWeb, InputError, type Observation, speciesNames } from '@foodweb/core';
import { didYouMean, refuseProblems } from '@foodweb/core/internal/validation';

export function seriesName({ species, series }: Observation): string {
  return series === undefined || series === species ? species : `${species} (${series})`;
}

export function refuseBadObservations(web: FoodWeb, observations: readonly Observation[]): void {
  if (observations.length === 0) throw new InputError('There are no observations.');
  const names = speciesNames(web);
  const seen = new Set<string>();
  const kinds = new Map<string, boolean>();
  const problems = new Set<string>();
  for (const observation of observations) {
    const { year, species, biomass, kind, error = 0 } = observation;
    const name = seriesName(observation);
    if (!names.includes(species))
      problems.add(
        `The observations name "${species}", which is not in the web.${didYouMean(species, names)}`,
      );
    if (!Number.isInteger(year)) problems.add(`The year ${year} is not a whole number.`);
    if (!(biomass >= 0 && biomass < Infinity))
      problems.add(`The biomass of ${name} in ${year} is ${biomass}, but must be 0 or more.`);
    if (!(error >= 0 && error < Infinity))
      problems.add(`The error of ${name} in ${year} is ${error}, but must be 0 or more.`);
    if (seen.has(`${year} ${name}`)) problems.add(`The year ${year} is repeated for ${name}.`);
    seen.add(`${year} ${name}`);
    if (kinds.get(name) === (kind !== 'index'))
      problems.add(`The series ${name} is an index in some years, and not in others.`);
    kinds.set(name, kind === 'index');
  }
  refuseProblems([...problems]);
}
