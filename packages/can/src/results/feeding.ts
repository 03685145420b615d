import type { CanFlux } from '@foodweb/core';
import type { CompiledModel } from '../system/compile.ts';
import { type Draws, momentsOf, spreadOf } from './draws.ts';
import type { Control, Diet, Spread } from './result.ts';

/** Fewer steps from year to year give no correlation worth the name. */
const LEAST_STEPS = 4;
/** A rate whose sd over the years is under this share of its mean does not change. */
const CONSTANT = 1e-9;

export function labelsOf({ model }: CompiledModel): (name: string) => string {
  const labels = new Map(model.components.map(({ name, label = name }) => [name, label]));
  return (name) => labels.get(name) ?? name;
}

/** By year and then by draw, the sum of the trophic fluxes that `counts` picks. */
function trophicSums(
  { model, unknowns }: CompiledModel,
  draws: Draws,
  counts: (flux: CanFlux) => boolean,
): Float64Array[] {
  const picked = model.fluxes.flatMap((flux, k) => (flux.trophic && counts(flux) ? [k] : []));
  return model.years.map((_, t) =>
    draws.sumOf(picked.map((k) => ({ variable: unknowns.at(unknowns.ofFlux(k), t), weight: 1 }))),
  );
}

export function dietsOf(compiled: CompiledModel, draws: Draws): Diet[] {
  const labelOf = labelsOf(compiled);
  return compiled.unknowns.components.flatMap(({ name }) => {
    const meals = compiled.model.fluxes.filter(({ trophic, to }) => trophic && to === name);
    if (meals.length === 0) return [];
    const intake = trophicSums(compiled, draws, ({ to }) => to === name);
    const prey = [...new Set(meals.map(({ from }) => from))].map((source) => ({
      name: labelOf(source),
      share: trophicSums(compiled, draws, ({ from, to }) => from === source && to === name).map(
        (eaten, t) => meanShare(eaten, intake[t]),
      ),
    }));
    return [{ predator: labelOf(name), prey }];
  });
}

function meanShare(parts: Float64Array, wholes: Float64Array): number | null {
  let sum = 0;
  let count = 0;
  for (let draw = 0; draw < parts.length; draw++) {
    if (wholes[draw] === 0) continue;
    sum += parts[draw] / wholes[draw];
    count++;
  }
  return count === 0 ? null : sum / count;
}

/** Whether each species' growth, B[t+1] / B[t], follows its feeding or its predators. */
export function controlsOf(compiled: CompiledModel, draws: Draws): Control[] {
  const { model, unknowns } = compiled;
  if (model.years.length <= LEAST_STEPS) return [];
  return unknowns.components.map(({ name, label = name }, quantity) => {
    const biomass = model.years.map((_, t) => draws.of(unknowns.at(quantity, t)));
    const growth = ratesByDraw(biomass.slice(1), biomass);
    const correlationWith = (counts: (flux: CanFlux) => boolean): Spread | null => {
      const rates = ratesByDraw(trophicSums(compiled, draws, counts), biomass);
      const found = growth
        .map((history, draw) => correlation(history, rates[draw]))
        .filter(Number.isFinite);
      return found.length === 0 ? null : spreadOf(Float64Array.from(found));
    };
    const feeding = correlationWith(({ to }) => to === name);
    const predation = correlationWith(({ from }) => from === name);
    return { name: label, feeding, predation, follows: verdictOf(feeding, predation) };
  });
}

/** For each draw, an amount per biomass in every year but the last. */
function ratesByDraw(
  amounts: readonly Float64Array[],
  biomass: readonly Float64Array[],
): Float64Array[] {
  const steps = biomass.length - 1;
  const count = biomass[0].length;
  const rates = new Float64Array(count * steps);
  for (let t = 0; t < steps; t++)
    for (let draw = 0; draw < count; draw++)
      rates[draw * steps + t] = amounts[t][draw] / biomass[t][draw];
  return Array.from({ length: count }, (_, draw) =>
    rates.subarray(draw * steps, (draw + 1) * steps),
  );
}

/** Growth follows a rate if their correlation has the expected sign in 97.5% of the draws. */
function verdictOf(feeding: Spread | null, predation: Spread | null): Control['follows'] {
  const followsFeeding = feeding !== null && feeding.lower > 0;
  const followsPredators = predation !== null && predation.upper < 0;
  if (followsFeeding) return followsPredators ? 'both' : 'feeding';
  return followsPredators ? 'predators' : 'neither';
}

function correlation(a: Float64Array, b: Float64Array): number {
  const x = momentsOf(a);
  const y = momentsOf(b);
  if (!(x.sd > CONSTANT * x.mean && y.sd > CONSTANT * y.mean)) return NaN;
  let products = 0;
  for (let k = 0; k < a.length; k++) products += (a[k] - x.mean) * (b[k] - y.mean);
  return products / ((a.length - 1) * x.sd * y.sd);
}
