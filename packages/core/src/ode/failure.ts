import type { IntegrationFailure } from '@foodweb/numerics/ode';
import { NoSolutionError } from '../errors.ts';
import { formatNumber } from '../text/phrases.ts';
import type { FoodWeb } from '../web/food-web.ts';

/** The error that tells a user why the integration of a web could go no further. */
export function explainFailure(web: FoodWeb, failure: IntegrationFailure): NoSolutionError {
  const { name } = web.species[failure.variable];
  const time = formatNumber(failure.time, 6);
  if (failure.kind === 'work-limit') {
    return new NoSolutionError(
      `The integration reached its limit of work at time ${time}, with steps of ${formatNumber(failure.stepLength)} and ${name} changing fastest.`,
    );
  }
  const cause =
    failure.kind === 'not-finite'
      ? `the rate of change of ${name} is not a finite number`
      : `the step collapsed, or a rate ceased to be finite, for ${name} (biomass ${formatNumber(failure.value)})`;
  return new NoSolutionError(`The integration broke down at time ${time}: ${cause}.`);
}
