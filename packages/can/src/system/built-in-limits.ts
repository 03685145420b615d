// RCaN's equations (Drouineau et al. 2023), as docs/reconstruct.md gives them.
import type { CanComponent, CanModel } from '@foodweb/core';
import { type Linear, ONE, combination, unknown } from '../language/linear.ts';
import type { Relation } from '../language/parse.ts';
import { parameterValues } from './parameters.ts';
import { type Limit, type ModelRow, rowOf } from './rows.ts';
import type { Unknowns } from './unknowns.ts';

type Part = readonly [factor: number, form: Linear];

/** Growth by more than this factor in a year is no limit, and its weight would swamp the others. */
const LARGEST_GROWTH = 1e100;

export function builtInRows(model: CanModel, unknowns: Unknowns): ModelRow[] {
  const digestibility = new Map(
    model.components.map((one) => [one.name, parameterValues(model, one, 'Digestibility')]),
  );
  const fluxes = model.fluxes.map((flux, k) => ({ ...flux, quantity: unknowns.ofFlux(k) }));

  return unknowns.components.flatMap((component, quantity) => {
    const assimilation = parameterValues(model, component, 'AssimilationE');
    const losses = parameterValues(model, component, 'OtherLosses');
    const inertia = parameterValues(model, component, 'Inertia');
    const satiation = parameterValues(model, component, 'Satiation');
    const refuge = parameterValues(model, component, 'RefugeBiomass');
    const meals = fluxes.filter(({ to, trophic }) => to === component.name && trophic);
    const imports = fluxes.filter(({ to, trophic }) => to === component.name && !trophic);
    const outflows = fluxes.filter(({ from }) => from === component.name);
    const limits = limitsOf(component);
    const rows: ModelRow[] = [];

    model.years.forEach((year, t) => {
      const add = (
        limit: Limit,
        relation: Relation,
        leeway: Linear | undefined,
        parts: Part[],
      ): void => {
        rows.push({ ...rowOf(combination(parts), relation), limit, year, leeway });
      };
      const amount = (flux: { quantity: number }): Linear => unknown(unknowns.at(flux.quantity, t));
      const times = (factor: number, list: typeof fluxes): Part[] =>
        list.map((flux) => [factor, amount(flux)]);
      const now = unknown(unknowns.at(quantity, t));

      const least = refuge[t] ?? 0;
      if (least > 0)
        add(limits.refuge, '>=', ONE, [
          [1, now],
          [-least, ONE],
        ]);
      const appetite = satiation[t];
      if (appetite !== undefined && meals.length > 0)
        add(limits.satiation, '<=', now, [...times(1, meals), [-appetite, now]]);
      if (t + 1 === model.years.length) return;

      const next = unknown(unknowns.at(quantity, t + 1));
      const lossRate = losses[t] ?? NaN;
      const kept = shareKept(lossRate);
      add(limits.dynamics, '=', undefined, [
        [-1, next],
        [Math.exp(-lossRate), now],
        ...meals.map((flux): Part => {
          const efficiency = (assimilation[t] ?? NaN) * (digestibility.get(flux.from)?.[t] ?? NaN);
          return [kept * efficiency, amount(flux)];
        }),
        ...times(kept, imports),
        ...times(-kept, outflows),
      ]);

      const pace = inertia[t];
      if (pace === undefined || Math.exp(pace) > LARGEST_GROWTH) return;
      add(limits.fall, '>=', now, [
        [1, next],
        [-Math.exp(-pace), now],
      ]);
      add(limits.rise, '<=', now, [
        [1, next],
        [-Math.exp(pace), now],
        ...times(-shareKept(pace), imports),
      ]);
    });
    return rows;
  });
}

/** (1 − e^(−rate)) / rate: the share of a steady inflow that is left at the end of the year. */
function shareKept(rate: number): number {
  return rate === 0 ? 1 : -Math.expm1(-rate) / rate;
}

type BuiltInKind = Exclude<Limit['kind'], 'constraint'>;

function limitsOf({ name, label = name }: CanComponent): Record<BuiltInKind, Limit> {
  const limit = (kind: BuiltInKind, id: string, text: string): Limit => ({
    kind,
    id,
    text,
    component: label,
  });
  return {
    dynamics: limit('dynamics', `mass balance of ${label}`, 'next biomass follows from the fluxes'),
    satiation: limit('satiation', `satiation of ${label}`, 'intake <= Satiation * biomass'),
    refuge: limit('refuge', `refuge of ${label}`, 'biomass >= RefugeBiomass'),
    fall: limit('fall', `inertia of ${label} (fall)`, 'it falls no faster than Inertia allows'),
    rise: limit('rise', `inertia of ${label} (rise)`, 'it rises no faster than Inertia allows'),
  };
}
