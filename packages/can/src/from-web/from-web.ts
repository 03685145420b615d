import {
  type CanComponent,
  type CanModel,
  type FoodWeb,
  InputError,
  type Observation,
  type Schedule,
  type Species,
  counted,
  formatNumber,
  listOf,
  speciesIndex,
  traitOf,
} from '@foodweb/core';
import { CAN_PARAMETERS } from '@foodweb/core/internal/can';
import { alignedForcing, requireTraits } from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings, withinBounds } from '@foodweb/core/internal/validation';
import { refuseTooManyUnknowns } from '../system/size.ts';
import { Draft } from './draft.ts';
import { FISHERY, addExchanges, yearlyConditions } from './exchanges.ts';
import { addSurvey, surveysOf } from './surveys.ts';

export interface CanModelOptions {
  readonly observed: readonly Observation[];
  /** Forced imports, exports, harvests and catches. */
  readonly schedule?: Schedule;
  /** The log-sd of observations that give none. By default, 0.2. */
  readonly observationError?: number;
  /** An import is within this factor of its stated value. By default, 2. */
  readonly importRange?: number;
  /** A biomass whose level is not observed is within this factor of the stated one. By default, 3. */
  readonly biomassRange?: number;
}

const SETTINGS = ['observed', 'schedule', 'observationError', 'importRange', 'biomassRange'];

/** The model of a web over the years from its first observation to its last. */
export function canModelOf(web: FoodWeb, options: CanModelOptions): CanModel {
  refuseUnknownSettings('canModelOf', options, SETTINGS);
  const { observed, schedule, observationError = 0.2, importRange = 2, biomassRange = 3 } = options;
  withinBounds('observationError', observationError, { least: 0 });
  withinBounds('importRange', importRange, { least: 1 });
  withinBounds('biomassRange', biomassRange, { least: 1 });
  requireTraits(web, ['losses', 'assimilation'], 'A reconstruction');
  const years = observedYears(web, observed);
  const surveys = surveysOf(observed.filter(({ biomass }) => biomass > 0));
  // The last year has fluxes too, so the forcing acts until its end.
  const forcing = alignedForcing(
    schedule,
    { startYear: years[0], length: years.length },
    years.length,
  );
  const conditions = yearlyConditions(web, years, forcing.schedule);

  const draft = new Draft();
  const components = web.species.map((species) => componentOf(species, draft.name(species.name)));
  const outside = draft.name('Outside');
  addLinks(draft, web, components);
  const unobserved: Species[] = [];
  web.species.forEach((species, position) => {
    const { name } = components[position];
    addExchanges(draft, { name, position, outside }, conditions, importRange);
    const ceiling = traitOf(species, 'ceiling') ?? Infinity;
    if (ceiling < Infinity) draft.addConstraint(`${name}_ceiling`, `${name} <= ${ceiling}`);
    const means = surveys
      .filter(([first]) => first.species === species.name)
      .map((survey) => addSurvey(draft, name, survey, { years, usualError: observationError }));
    if (means.includes(undefined)) return;
    unobserved.push(species);
    const stated = String(traitOf(species, 'biomass'));
    for (const level of means.length === 0 ? [name] : new Set(means))
      draft.addBand(`${name}_level`, level ?? name, stated, String(biomassRange));
  });
  const unstated = unobserved.filter((species) => traitOf(species, 'biomass') === undefined);
  if (unstated.length > 0)
    throw new InputError(
      `A reconstruction needs a stated or an observed biomass for ${listOf(unstated.map(({ name }) => name))}.`,
    );

  const zeros = observed.filter(({ biomass }) => biomass === 0);
  const assumptions = [
    ...forcing.warnings,
    observed.some(({ error }) => error === undefined) &&
      `Biomass is within a factor ${formatNumber(Math.exp(2 * observationError))} of each observation that states no error: twice a log-sd of ${observationError}.`,
    conditions.some((year) => year.import.some((amount) => amount > 0)) &&
      `Imports are within a factor ${importRange} of their stated or forced values.`,
    unobserved.length > 0 &&
      `The level of ${listOf(
        unobserved.map(({ name }) => name),
        2,
      )} is within a factor ${biomassRange} of the stated biomass.`,
    zeros.length > 0 &&
      `${counted(zeros.length, 'observation')} of 0 cannot bound a biomass by a factor, and went unused: ${listOf(
        zeros.map(({ species, year }) => `${species} in ${year}`),
        2,
      )}.`,
  ].filter((line) => line !== false);
  return {
    name: web.name,
    biomassUnit: web.biomassUnit,
    years,
    components: [...components, { name: outside, inside: false, parameters: {} }],
    fluxes: draft.fluxes,
    tags: [FISHERY],
    series: draft.series,
    constraints: draft.constraints,
    assumptions,
  };
}

function observedYears(web: FoodWeb, observed: readonly Observation[]): number[] {
  if (observed.length === 0) throw new InputError('A reconstruction of a web needs observations.');
  let first = Infinity;
  let last = -Infinity;
  for (const { species, year, biomass, error = 0 } of observed) {
    speciesIndex(web, species);
    withinBounds(`The year of an observation of ${species}`, year, { whole: true });
    withinBounds(`The observation of ${species} in ${year}`, biomass, { least: 0 });
    withinBounds(`The error of ${species} in ${year}`, error, { least: 0 });
    first = Math.min(first, year);
    last = Math.max(last, year);
  }
  refuseTooManyUnknowns(web.species.length + web.links.length, last - first + 1);
  return Array.from({ length: last - first + 1 }, (_, t) => first + t);
}

function componentOf(species: Species, name: string): CanComponent {
  const parameters = CAN_PARAMETERS.flatMap((parameter) => {
    const value = traitOf(species, parameter.trait);
    return value === undefined ? [] : [[parameter.name, value] as const];
  });
  return {
    name,
    ...(name !== species.name && { label: species.name }),
    inside: true,
    parameters: Object.fromEntries(parameters),
  };
}

function addLinks(draft: Draft, web: FoodWeb, components: readonly CanComponent[]): void {
  for (const link of web.links) {
    const from = components[link.prey].name;
    const to = components[link.predator].name;
    const flux = draft.addFlux(`${from}_${to}`, { from, to, trophic: true });
    const least = traitOf(link, 'minFlow') ?? 0;
    const most = traitOf(link, 'maxFlow') ?? Infinity;
    if (least > 0) draft.addConstraint(`${flux}_min`, `${flux} >= ${least}`);
    if (most < Infinity) draft.addConstraint(`${flux}_max`, `${flux} <= ${most}`);
  }
}
