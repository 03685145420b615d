import { listOf, percent } from '@foodweb/core';
import type { Clash, Widening } from '../explain/clashes.ts';
import type { Obstacle, Unlimited } from '../explain/diagnosis.ts';
import { parseComparison } from '../language/parse.ts';
import { line, rowsOf, shortened } from './lines.ts';
import { yearsText } from './years.ts';

/** An explanation of more rows than this is abridged, to leave room on one screen. */
const MOST_ROWS = 18;
const ABRIDGED = { constraints: 5, widenings: 2, characters: 180 };
const IMPOSSIBLE = 'The model is impossible: no history keeps all of these.';

/** Why a model cannot be sampled, and what would mend it. Each item of a list is on a line of its own. */
export function obstacleLines(obstacle: Obstacle): string[] {
  if (obstacle.status === 'impossible')
    return [...obstacle.clashes.flatMap(clashLines), ...remainderLines(obstacle.clashes)];
  if (obstacle.status === 'unbounded') return unboundedLines(obstacle.unlimited);
  return [
    'The constraints leave too thin a space to tell whether any history keeps them.',
    `The tightest are ${listOf(obstacle.suspects)}.`,
    'Widen one a little, or write a pair that nearly meets as one equality.',
  ];
}

/** The same, within a part of one screen. */
export function briefObstacleLines(obstacle: Obstacle): string[] {
  const whole = obstacleLines(obstacle);
  if (obstacle.status !== 'impossible' || rowsOf(whole) <= MOST_ROWS) return whole;
  const [{ limits, widenings }, ...later] = obstacle.clashes;
  const own = limits.filter(({ kind }) => kind === 'constraint');
  const shown = own.slice(0, ABRIDGED.constraints);
  const others = [...own.slice(shown.length), ...limits.filter((one) => !own.includes(one))];
  return [
    IMPOSSIBLE,
    ...shown.map(limitLine),
    ...line('- With', others.map(limitName)),
    ...mendingLines(widenings).slice(0, 1 + ABRIDGED.widenings),
    ...later.flatMap((clash) => line('Then these clash too:', idsOf(clash))),
    ...remainderLines(obstacle.clashes),
  ].map((text) => shortened(text, ABRIDGED.characters));
}

/** As the message of an error. */
export function obstacleText(obstacle: Obstacle): string {
  return briefObstacleLines(obstacle).join('\n  ');
}

/** One sentence, for where the explanation stands already. */
export function obstacleSentence(obstacle: Obstacle): string {
  if (obstacle.status === 'impossible')
    return `The model is impossible, because of ${listOf(idsOf(obstacle.clashes[0]), 3)}.`;
  return obstacleLines(obstacle)[0];
}

function idsOf({ limits }: Clash): string[] {
  return limits.map(({ id }) => id);
}

function limitName({ id, years }: Clash['limits'][number]): string {
  return years.length > 0 ? `${id} in ${yearsText(years)}` : id;
}

function limitLine(limit: Clash['limits'][number]): string {
  return `- ${limitName(limit)}: ${limit.text}`;
}

function clashLines(clash: Clash, position: number): string[] {
  return [
    position === 0 ? IMPOSSIBLE : 'After the first of those changes, these clash too.',
    ...clash.limits.map(limitLine),
    ...mendingLines(clash.widenings),
  ];
}

function mendingLines(widenings: readonly Widening[]): string[] {
  if (widenings.length === 0) return ['Widening any one of them is not enough. Turn one off.'];
  const mending = widenings.filter(({ mendsModel }) => mendsModel);
  const shown = mending.length > 0 ? mending : widenings;
  const goal = mending.length > 0 ? 'makes the model possible' : 'ends this clash';
  return [
    `The least widening that ${goal} is${shown.length > 1 ? ' any one of these' : ''}:`,
    ...shown.map((widening) => `- ${wideningText(widening)}`),
  ];
}

function remainderLines(clashes: readonly Clash[]): string[] {
  const isMended = clashes.some(({ widenings }) => widenings.some(({ mendsModel }) => mendsModel));
  return isMended ? [] : ['Other clashes may remain. Check the model again after these changes.'];
}

function wideningText({ kind, id, text, component, amount }: Widening): string {
  if (kind === 'satiation') return `Raise the Satiation of ${component} by ${amount}`;
  if (kind === 'refuge') return `Lower the RefugeBiomass of ${component} by ${amount}`;
  if (kind !== 'constraint')
    return `Raise the Inertia of ${component}, so that it can ${kind} by a further ${percent(amount, 3)} of its biomass in a year`;
  const { relation } = parseComparison(text);
  return relation === '='
    ? `Widen ${id} by ${amount}: let its two sides differ by that much`
    : `Widen ${id} by ${amount}: ${text} ${relation === '<=' ? '+' : '-'} ${amount}`;
}

function unboundedLines(unlimited: readonly Unlimited[]): string[] {
  const [{ name, kind, years }, ...others] = unlimited;
  return [
    `The model is unbounded: nothing limits the ${kind === 'flux' ? 'flux' : 'biomass of'} ${name} in ${yearsText(years)}.`,
    ...line(
      'Nor is there a limit on',
      others.map((one) => one.name),
    ),
    `Add a constraint that gives an upper limit, such as "${name} <= ...", or one on what feeds it.`,
  ];
}
