import { listOf, percent } from '@foodweb/core';
import type { Clash, Widening } from '../explain/clashes.ts';
import type { Obstacle, Unlimited } from '../explain/diagnosis.ts';
import { parseComparison } from '../language/parse.ts';
import { yearsText } from './years.ts';

const MOST_LIMITS_SHOWN = 20;

/** Why a model cannot be sampled, and what to do about it. */
export function obstacleText(obstacle: Obstacle): string {
  if (obstacle.status === 'impossible') return obstacle.clashes.map(clashText).join('\n');
  if (obstacle.status === 'unbounded') return unboundedText(obstacle.unlimited);
  return `The constraints leave too thin a space to tell whether any history keeps them. The tightest are ${listOf(obstacle.suspects)}. Widen one a little, or write a pair that meets as one equality.`;
}

function clashText({ limits, widenings }: Clash, position: number, all: readonly Clash[]): string {
  const lines = [
    position === 0
      ? 'The model is impossible: no history keeps all of these.'
      : 'After the first of those changes, these clash too.',
    ...limits
      .slice(0, MOST_LIMITS_SHOWN)
      .map(
        ({ id, years, text }) =>
          `  - ${id}${years.length > 0 ? `, in ${yearsText(years)}` : ''}: ${text}`,
      ),
  ];
  if (limits.length > MOST_LIMITS_SHOWN)
    lines.push(`  and ${limits.length - MOST_LIMITS_SHOWN} more`);
  const mending = widenings.filter(({ mendsModel }) => mendsModel);
  const shown = mending.length > 0 ? mending : widenings;
  if (shown.length === 0)
    return [...lines, 'Widening any one of them is not enough. Turn one off.'].join('\n');
  const goal = mending.length > 0 ? 'makes the model possible' : 'ends this clash';
  lines.push(
    `The least widening that ${goal}${shown.length > 1 ? ' is any one of these' : ''}:`,
    ...shown.map((widening) => `  - ${wideningText(widening)}`),
  );
  if (mending.length === 0 && position === all.length - 1)
    lines.push('Other clashes may remain. Check the model again after this change.');
  return lines.join('\n');
}

function wideningText({ kind, id, text, component, amount }: Widening): string {
  if (kind === 'satiation') return `raise the Satiation of ${component} by ${amount}`;
  if (kind === 'refuge') return `lower the RefugeBiomass of ${component} by ${amount}`;
  if (kind !== 'constraint')
    return `raise the Inertia of ${component}, so that it can ${kind} by a further ${percent(amount, 3)} of its biomass in a year`;
  const { relation } = parseComparison(text);
  return relation === '='
    ? `${id} by ${amount}: let its two sides differ by that much`
    : `${id} by ${amount}: ${text} ${relation === '<=' ? '+' : '-'} ${amount}`;
}

function unboundedText(unlimited: readonly Unlimited[]): string {
  const [{ name, kind, years }, ...others] = unlimited;
  const more =
    others.length > 0 ? ` Nor is there a limit on ${listOf(others.map((one) => one.name))}.` : '';
  return `The model is unbounded: nothing limits the ${kind === 'flux' ? 'flux' : 'biomass of'} ${name} in ${yearsText(years)}.${more}\nAdd a constraint that gives an upper limit, such as "${name} <= ...", or one on what feeds it.`;
}
