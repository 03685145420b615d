// What can be wrong with a model before any formula is read.
import { type CanComponent, type CanModel, type CanParameter, listOf } from '@foodweb/core';
import { CAN_PARAMETERS, canNetworkProblems, canPlace } from '@foodweb/core/internal/can';
import { parameterValues } from './parameters.ts';

const SHARES: ReadonlySet<CanParameter> = new Set(['AssimilationE', 'Digestibility']);

export function outlineProblems(model: CanModel): string[] {
  return [
    ...canNetworkProblems(model),
    ...yearProblems(model),
    ...repeatedNames(model),
    ...model.components.flatMap((component) => parameterProblems(model, component)),
  ];
}

function yearProblems({ years, series }: CanModel): string[] {
  if (years.length === 0) return ['The model has no years.'];
  if (!years.every((year, t) => Number.isInteger(year) && year === years[0] + t))
    return ["The model's years must be whole and consecutive."];
  return series
    .filter(({ values }) => values.length !== years.length)
    .map((one) => `${canPlace(one, 'series', one.name)}: it needs a value or null for each year.`);
}

function repeatedNames({ components, fluxes, series, aliases = [] }: CanModel): string[] {
  const problems: string[] = [];
  // An outside component has no value in formulas, so its name is free.
  const inside = components.filter((one) => one.inside);
  const owners = new Map(inside.map(({ name }) => [name, 'component']));
  const lists = { flux: fluxes, series, alias: aliases };
  for (const [kind, list] of Object.entries(lists)) {
    for (const one of list) {
      const owner = owners.get(one.name);
      if (owner === undefined) owners.set(one.name, kind);
      else {
        const other = owner === kind ? 'an earlier' : 'a';
        problems.push(`${canPlace(one, kind, one.name)}: ${other} ${owner} has the same name.`);
      }
    }
  }
  return problems;
}

function parameterProblems(model: CanModel, component: CanComponent): string[] {
  const where = canPlace(component, 'component', component.name);
  const inside = new Set(model.components.filter((one) => one.inside).map(({ name }) => name));
  const meals = model.fluxes.filter(({ trophic, to }) => trophic && inside.has(to));
  const needs = new Map<CanParameter, string>();
  if (component.inside) needs.set('OtherLosses', 'it is inside the model');
  if (meals.some(({ to }) => to === component.name)) needs.set('AssimilationE', 'it feeds');
  if (meals.some(({ from }) => from === component.name)) needs.set('Digestibility', 'it is eaten');

  return CAN_PARAMETERS.flatMap(({ name }) => {
    if (!component.inside && !needs.has(name)) return [];
    const values = parameterValues(model, component, name);
    const most = SHARES.has(name) ? 1 : Number.MAX_VALUE;
    const wrong = values.findIndex(
      (value) => value !== undefined && !(value >= 0 && value <= most),
    );
    if (wrong >= 0) {
      const rule = SHARES.has(name) ? 'a share from 0 to 1' : '0 or more';
      const isOwn = Object.is(values[wrong], component.parameters[name]);
      const when = isOwn ? '' : ` (the series ${component.name}${name}, in ${model.years[wrong]})`;
      return [`${where}: ${name} must be ${rule}, not ${values[wrong]}${when}.`];
    }
    // The last year's fluxes change no biomass.
    const blank = model.years.slice(0, -1).filter((_, t) => values[t] === undefined);
    if (!needs.has(name) || blank.length === 0) return [];
    const when = blank.length < model.years.length - 1 ? ` in ${listOf(blank.map(String))}` : '';
    return [`${where}: it needs ${name}${when}, since ${needs.get(name)}.`];
  });
}

/** The blanks that were given a meaning. */
export function parameterAssumptions(model: CanModel): string[] {
  const fed = new Set(model.fluxes.filter(({ trophic }) => trophic).map(({ to }) => to));
  const lacking = (parameter: CanParameter): string[] =>
    model.components
      .filter((one) => one.inside && (parameter !== 'Satiation' || fed.has(one.name)))
      .filter((one) => parameterValues(model, one, parameter).includes(undefined))
      .map(({ name, label = name }) => label);
  const unlimited = (['Inertia', 'Satiation'] as const)
    .filter((parameter) => lacking(parameter).length > 0)
    .map((one) => `${one} is blank for ${listOf(lacking(one))}, and so sets no limit there.`);
  const bySeries = model.components.flatMap((component) =>
    CAN_PARAMETERS.flatMap(({ name }) => {
      const own = model.series.find((one) => one.name === component.name + name);
      if (own === undefined) return [];
      const gaps = own.values.includes(null)
        ? " Where it is blank, the component's own holds."
        : '';
      return [`The series ${own.name} sets that parameter year by year.${gaps}`];
    }),
  );
  return [...unlimited, ...bySeries];
}
