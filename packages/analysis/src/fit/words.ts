import {
  type Block,
  type Summary,
  counted,
  formatNumber,
  listOf,
  stabilityOf,
} from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { statement, table } from '../summary/summary.ts';
import type { Fit, WebFit } from './result.ts';

/** Endpoints whose SSE is within this factor of the best fit about as well. */
const AS_GOOD = 1.05;
/** A parameter is poorly determined if such endpoints spread over this share of its range. */
const LOOSE = 0.25;
/** An SSE below this is rounding error. */
const EXACT = 1e-20;

export function summariseFit(fit: Fit): Summary {
  const { model, fits, shuffle, endpoints, screened, free } = fit;
  const evaluations = endpoints.reduce((sum, endpoint) => sum + endpoint.evaluations, screened);
  return {
    title: `${free.length > 0 ? 'Fit' : 'Score'} of ${model}${shuffle === null ? '' : `, with ${shuffle} shuffled`}`,
    verdict: [...fits.map(webBlock), ...(free.length > 0 ? parameterBlocks(fit) : [])],
    nextStep:
      free.length === 0
        ? undefined
        : `See whether other starting points give the same fit, as with ${settingText('seed', 2)}.`,
    assumptions: fit.assumptions,
    diagnostics:
      free.length > 0
        ? [
            `${screened} Sobol points and ${counted(endpoints.length, 'climb')} took ${evaluations} evaluations in all.`,
          ]
        : [],
    warnings: exactFitWarnings(fit),
  };
}

function exactFitWarnings({ free, fits }: Fit): string[] {
  const isExact = fits.every(
    ({ sse, persisting, biomass }) => persisting === biomass.length && sse < EXACT,
  );
  if (free.length === 0 || !isExact) return [];
  return [
    "The model gives back the web's own biomass exactly. If it is calibrated to that biomass, any parameters fit as well, and the best ones mean nothing. Fit it to time series instead.",
  ];
}

function webBlock({
  name,
  persisting,
  sse,
  biomass,
  regression,
  time,
  rule,
  equilibrium,
  failure,
}: WebFit): Block {
  if (failure !== undefined)
    return statement(`${name} has no stationary state with these parameters, and scores 0.`, [
      failure,
    ]);
  const details = [`Biomass is that of ${rule}, at time ${formatNumber(time, 5)}.`];
  if (regression !== null) {
    const caveat =
      persisting < biomass.length ? ' It covers all species, so the two cannot be compared.' : '';
    details.unshift(
      `The regression of log abundance on log mass has an SSE of ${regression.sse.toFixed(2)}.${caveat}`,
    );
  }
  if (equilibrium !== null) {
    const stability = `${stabilityOf(equilibrium.leadingEigenvalue)} (leading eigenvalue ${formatNumber(equilibrium.leadingEigenvalue)})`;
    details.push(
      `At the true equilibrium, ${equilibrium.persisting} persist and the SSE is ${equilibrium.sse.toFixed(2)}. It is ${stability}.`,
    );
  }
  return statement(
    `${name}: ${persisting} of ${biomass.length} species persist, with an SSE of ${sse.toFixed(2)}.`,
    details,
  );
}

function parameterBlocks({ best, endpoints, free }: Fit): Block[] {
  const good = endpoints.filter(
    ({ persisting, sse }) => persisting === best.persisting && sse <= AS_GOOD * best.sse,
  );
  const loose: string[] = [];
  const rows = free.map(({ name, lower, upper, scale }) => {
    const values = good.map(({ parameters }) => parameters[name]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const spread =
      scale === 'log'
        ? Math.log(most / least) / Math.log(upper / lower)
        : (most - least) / (upper - lower);
    if (spread > LOOSE) loose.push(name);
    return [
      name,
      formatNumber(best.parameters[name], 6),
      `${formatNumber(least)} to ${formatNumber(most)}`,
      `${formatNumber(lower)} to ${formatNumber(upper)}`,
    ];
  });
  return [
    table(
      'Parameters',
      ['Name', 'Best', `In the ${counted(good.length, 'climb')} within 5% of its SSE`, 'Bounds'],
      rows,
    ),
    ...(loose.length > 0
      ? [statement(`Poorly determined: ${listOf(loose)}. Very different values fit about as well.`)]
      : []),
  ];
}
