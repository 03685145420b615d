import { type Summary, counted, listOf, percent } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { mean } from '../statistics.ts';
import { rankedTable, statement, table } from '../summary/summary.ts';
import { type PowerCurve, TOLERABLE_MISSES } from './curve.ts';
import type { Power } from './power.ts';

export function summarisePower(power: Power): Summary {
  const { model, lengths, curves, trials, settings } = power;
  const needed = ({ yearsNeeded }: PowerCurve): string => {
    if (yearsNeeded === null) return `over ${lengths[lengths.length - 1]}`;
    return yearsNeeded === lengths[0] ? `${yearsNeeded} or fewer` : String(yearsNeeded);
  };
  const singles = curves.slice(1).filter(({ yearsNeeded }) => yearsNeeded !== null);
  const shortest = Math.min(...singles.map(({ yearsNeeded }) => yearsNeeded ?? Infinity));
  const best = singles.filter(({ yearsNeeded }) => yearsNeeded === shortest);
  const years = lengths.map((length) => `${length} y`);
  const row = (rates: readonly number[]): string[] => rates.map((rate) => percent(rate));
  const misses = rankedTable(
    {
      title: 'Misses: the model’s series is not told from the null (type II)',
      briefTitle: 'Misses: the model’s series is not told from the null. The most telling sets',
      header: ['Observed', ...years, 'Years needed'],
      rows: curves.map((curve) => [curve.observed, ...row(curve.misses), needed(curve)]),
    },
    (k) => -mean(curves[k].misses),
  );
  return {
    title: `Years of data needed to tell ${model} from ${power.null}`,
    verdict: [
      statement(
        `With all species observed, it takes ${needed(curves[0])} years to detect the model ${percent(1 - TOLERABLE_MISSES)} of the time.`,
        [
          best.length > 0
            ? `The most telling on their own are ${listOf(
                best.map(({ observed }) => observed),
                4,
              )}: ${needed(best[0])} years.`
            : 'No smaller set that was tried is enough.',
        ],
      ),
      misses.brief,
    ],
    nextStep: `Try the species that you survey, and their error, as with ${settingText('observationError', 0.3)}.`,
    details: [
      ...misses.details,
      table(
        'False alarms: the null’s own series is rejected (type I)',
        ['Observed', ...years],
        curves.map((curve) => [curve.observed, ...row(curve.falseAlarms)]),
      ),
    ],
    assumptions: power.assumptions,
    diagnostics: [
      `Each rate is from ${counted(trials, 'series', 'series')}, so its standard error is up to ${percent(0.5 / Math.sqrt(trials))}, besides the luck of the null's ${settings.runs} runs. The noise is ${settings.noise} and the observation error is ${settings.observationError}.`,
    ],
    warnings: power.warnings,
  };
}
