// What is wrong, if anything, with each thing that a model returns. A plugin's types are never checked.
import { type FoodWeb, linkName } from '../web/food-web.ts';
import type {
  BrokenLimit,
  Equilibrium,
  Finding,
  FreeParameter,
  FreeTrait,
  Model,
  Simulator,
  Stationary,
} from './model.ts';
import type { Trait } from './needs.ts';
import { type Trajectory, stepCount } from './trajectory.ts';

type Fault = string | undefined;

export function descriptionFault(model: Partial<Model>): Fault {
  const { description = '', references = [], derivedTraits = [], variants = [] } = model;
  const isText = (value: unknown): boolean => typeof value === 'string';
  if (!isText(description)) return 'a description that is not text';
  if (!isListOf(references, ({ citation, full }) => isText(citation) && isText(full)))
    return 'references that are not a list of { citation, full }';
  const areTexts = [derivedTraits, variants].every(
    (list) => Array.isArray(list) && list.every(isText),
  );
  return areTexts ? undefined : 'derivedTraits or variants that are not a list of texts';
}

export function needsFault(needs: readonly Trait[]): Fault {
  const sound =
    Array.isArray(needs) && needs.every((trait) => typeof (trait?.name ?? trait) === 'string');
  return sound ? undefined : 'needs that are not a list of traits';
}

/** A calibration or a perturbation may change traits, and nothing else. */
export function changedWebFault(web: FoodWeb, changed: FoodWeb): Fault {
  const sound =
    Array.isArray(changed?.assumptions) &&
    changed.species?.length === web.species.length &&
    changed.links?.length === web.links.length &&
    web.species.every(({ name }, s) => changed.species[s]?.name === name) &&
    web.links.every(
      ({ prey, predator }, k) =>
        changed.links[k]?.prey === prey && changed.links[k].predator === predator,
    );
  return sound
    ? undefined
    : 'something other than the same web with new traits. Make it with withTraits';
}

export function simulatorFault(simulator: Simulator): Fault {
  if (typeof simulator?.run !== 'function') return 'a simulator without the method run';
  const sound =
    Array.isArray(simulator.assumptions) &&
    simulator.assumptions.every((text) => typeof text === 'string');
  return sound ? undefined : 'a simulator whose assumptions are not a list of texts';
}

export function trajectoryFault(
  web: FoodWeb,
  span: { years: number; step: number },
  trajectory: Trajectory,
): Fault {
  if (trajectory instanceof Promise) return 'a promise. Its run must not be async';
  if (!Array.isArray(trajectory?.events))
    return 'no list of events. A trajectory has time, biomass and events';
  const { time, biomass, flows, catches, events } = trajectory;
  const steps = stepCount(span);
  const isOnTime = (at: number, row: number): boolean =>
    Math.abs(at - row * span.step) <= 1e-6 * span.step + 1e-9 * at;
  if (!(time instanceof Float64Array && time.length === steps + 1 && time.every(isOnTime)))
    return `time of the wrong shape: it must be a Float64Array from 0 to ${span.years}, in steps of ${span.step}`;
  const isSound = ({ kind, time: at, species }: Trajectory['events'][number]): boolean =>
    typeof kind === 'string' &&
    Number.isFinite(at) &&
    (species === undefined || web.species.some(({ name }) => name === species));
  if (!isListOf(events, isSound))
    return 'an event that lacks a kind or a time, or whose species is not a name in the web';
  if (!events.every((event) => Object.values(event).every((value) => !(value instanceof Object))))
    return 'an event that holds something other than numbers and text';
  if (!isListOf(trajectory.bindings ?? [], ({ share }) => Number.isFinite(share)))
    return 'bindings that are not a list of { species, constraint, share }';
  return (
    tableFault(web, 'biomass', biomass, time) ??
    (flows === undefined ? undefined : tableFault(web, 'flows', flows, time.subarray(0, steps))) ??
    (catches === undefined
      ? undefined
      : tableFault(web, 'catches', catches, time.subarray(0, steps)))
  );
}

export function findingsFault(findings: readonly Finding[]): Fault {
  return isListOf(findings, ({ text }) => typeof text === 'string')
    ? undefined
    : 'findings that are not a list of { text, warning }';
}

export function freeParametersFault(parameters: readonly FreeParameter[]): Fault {
  const sound = isListOf(
    parameters,
    ({ name, lower, upper, scale }) =>
      typeof name === 'string' &&
      lower < upper &&
      Number.isFinite(upper - lower) &&
      (scale === 'linear' || (scale === 'log' && lower > 0)),
  );
  return sound
    ? undefined
    : 'free parameters that are not a list of { name, lower, upper, scale }, with rising bounds';
}

export function freeTraitsFault(web: FoodWeb, traits: readonly FreeTrait[]): Fault {
  const isSound = ({ species, start, lower, origin = 0, penalty = 0, scale }: FreeTrait): boolean =>
    web.species[species] !== undefined &&
    Number.isFinite(start) &&
    penalty >= 0 &&
    (scale === 'linear' || lower > origin);
  return isListOf(traits, isSound) && freeParametersFault(traits) === undefined
    ? undefined
    : 'free traits that are not a list of { name, species, start, lower, upper, scale }, with rising bounds';
}

export function brokenLimitsFault(limits: readonly BrokenLimit[]): Fault {
  const isSound = ({
    species,
    limit,
    quantity,
    value,
    allowed,
    time,
    share,
  }: BrokenLimit): boolean =>
    [species, limit, quantity].every((text) => typeof text === 'string') &&
    [value, allowed, time, share].every((number) => number >= 0 && number < Infinity);
  return isListOf(limits, isSound)
    ? undefined
    : 'broken limits that are not a list of { species, limit, quantity, value, allowed, time, share }';
}

function isListOf<Item>(list: readonly Item[], isSound: (item: Item) => boolean): boolean {
  return Array.isArray(list) && list.every((item: Item) => item instanceof Object && isSound(item));
}

export function stationaryFault(web: FoodWeb, state: Stationary): Fault {
  return Number.isFinite(state?.time) && typeof state.rule === 'string'
    ? stateFault(web, state)
    : 'a stationary state without a time and a rule';
}

export function equilibriumFault(web: FoodWeb, state: Equilibrium | undefined): Fault {
  if (state === undefined) return undefined;
  return Number.isFinite(state?.leadingEigenvalue)
    ? stateFault(web, state)
    : 'an equilibrium without a finite leadingEigenvalue';
}

function stateFault(
  web: FoodWeb,
  { biomass, flows }: Pick<Stationary, 'biomass' | 'flows'>,
): Fault {
  return (
    tableFault(web, 'biomass', biomass) ??
    (flows === undefined ? undefined : tableFault(web, 'flows', flows))
  );
}

/** Without `times`, the table is one row. */
function tableFault(
  web: FoodWeb,
  name: 'biomass' | 'flows' | 'catches',
  table: Float64Array,
  times?: Float64Array,
): Fault {
  const [rows, width] = [
    times?.length ?? 1,
    name === 'flows' ? web.links.length : web.species.length,
  ];
  if (!(table instanceof Float64Array) || table.length !== rows * width)
    return `${name} of the wrong shape: it must be a Float64Array of ${rows} × ${width} numbers`;
  for (let at = 0; at < table.length; at++) {
    if (table[at] >= 0 && table[at] < Infinity) continue;
    const whose = name === 'flows' ? linkName(web, at % width) : web.species[at % width].name;
    return `${table[at]} for the ${name} of ${whose} ${times === undefined ? 'in its steady state' : `at time ${times[Math.floor(at / width)]}`}`;
  }
  return undefined;
}
