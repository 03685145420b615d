import type { CanFlux, CanModel } from '@foodweb/core';
import { CAN_PARAMETERS } from '@foodweb/core/internal/can';
import { didYouMean } from '@foodweb/core/internal/validation';
import { parameterValues } from '../system/parameters.ts';
import type { Unknowns } from '../system/unknowns.ts';
import { combination, unknown } from './linear.ts';
import { Mistake } from './mistake.ts';
import { type Expression, namesIn } from './parse.ts';
import { datum, whole } from './quotient.ts';
import { type Value, applied, combine, scalar, shifted, sliced, yearly } from './value.ts';

/** A longer lag comes before the shorter one that it starts with. */
const LAGS: readonly (readonly [prefix: string, apply: (x: Value) => Value])[] = [
  ['BeforeDelta', (x) => combine(x, '-', shifted(x, -1))],
  ['BeforeRatio', (x) => combine(x, '/', shifted(x, -1))],
  ['Before', (x) => shifted(x, -1)],
  ['After', (x) => shifted(x, 1)],
  ['Delta', (x) => combine(shifted(x, 1), '-', x)],
  ['Ratio', (x) => combine(shifted(x, 1), '/', x)],
];

/** What every name of a model means. A name that the model declares comes before one that is derived. */
export class Scope {
  private readonly model: CanModel;
  private readonly unknowns: Unknowns;
  private readonly meanings = new Map<string, () => Value>();

  constructor(model: CanModel, unknowns: Unknowns) {
    this.model = model;
    this.unknowns = unknowns;
    this.defineTotals();
    for (const component of model.components) {
      for (const { name } of CAN_PARAMETERS)
        this.meanings.set(component.name + name, () =>
          yearly(parameterValues(model, component, name).map(datum), false),
        );
    }
    unknowns.components.forEach(({ label }, quantity) => {
      if (label !== undefined) this.meanings.set(label, () => this.sumOf([quantity]));
    });
    for (const { name, values } of model.series)
      this.meanings.set(name, () => yearly(values.map(datum), false));
    unknowns.names.forEach((name, quantity) =>
      this.meanings.set(name, () => this.sumOf([quantity])),
    );
  }

  /** Without a value, the alias is faulty, and so is whatever uses it. */
  defineAlias(name: string, value: Value | undefined): void {
    this.meanings.set(name, () => {
      if (value === undefined) throw new Mistake(`it uses the alias ${name}, which has a mistake.`);
      return value;
    });
  }

  /** Names every unknown name at once, before any of them stops the evaluation. */
  requireNames(...expressions: readonly Expression[]): void {
    const names = new Set(expressions.flatMap(namesIn));
    const strangers = [...names].filter((name) => this.meaningOf(name) === undefined);
    if (strangers.length > 0)
      throw new Mistake(strangers.map((name) => this.whyUnknown(name)).join(' Also, '));
  }

  evaluate(expression: Expression): Value {
    if (expression.kind === 'number') return scalar(datum(expression.value));
    if (expression.kind === 'call')
      return applied(expression.name, this.evaluate(expression.argument));
    if (expression.kind === 'chain')
      return expression.rest.reduce(
        (value, { operator, operand }) => combine(value, operator, this.evaluate(operand)),
        this.evaluate(expression.first),
      );
    const { name, span } = expression;
    const value = this.meaningOf(name)?.();
    if (value === undefined) throw new Mistake(this.whyUnknown(name));
    return span === undefined ? value : sliced(value, span, this.model.years);
  }

  private meaningOf(name: string): (() => Value) | undefined {
    const own = this.meanings.get(name);
    if (own !== undefined) return own;
    for (const [prefix, apply] of LAGS) {
      const base = name.startsWith(prefix) && this.meanings.get(name.slice(prefix.length));
      if (typeof base === 'function') return () => apply(base());
    }
    return undefined;
  }

  private whyUnknown(name: string): string {
    if (this.model.components.some((component) => component.name === name))
      return `${name} is outside the model, so it has no biomass.`;
    if (this.model.aliases?.some((alias) => alias.name === name) === true)
      return `the alias ${name} must stand above any alias that uses it.`;
    const bases = [...this.meanings.keys()];
    const lagged = LAGS.filter(([prefix]) => name.toLowerCase().startsWith(prefix.toLowerCase()));
    const valid = [...bases, ...lagged.flatMap(([prefix]) => bases.map((base) => prefix + base))];
    return `there is no name "${name}".${didYouMean(name, valid)}`;
  }

  private defineTotals(): void {
    const { components, fluxes, tags = [] } = this.model;
    const define = (name: string, counts: (flux: CanFlux) => boolean): void => {
      this.meanings.set(name, () =>
        this.sumOf(fluxes.flatMap((flux, k) => (counts(flux) ? [this.unknowns.ofFlux(k)] : []))),
      );
    };
    for (const tag of new Set([
      '',
      'Trophic',
      ...tags,
      ...fluxes.flatMap((one) => one.tags ?? []),
    ])) {
      const isTagged = (flux: CanFlux): boolean =>
        tag === '' || (tag === 'Trophic' ? flux.trophic : flux.tags?.includes(tag) === true);
      define(`${tag}Allflows`, isTagged);
      for (const { name } of components) {
        define(`${tag}Inflows${name}`, (flux) => flux.to === name && isTagged(flux));
        define(`${tag}Outflows${name}`, (flux) => flux.from === name && isTagged(flux));
      }
    }
  }

  private sumOf(quantities: readonly number[]): Value {
    const cells = this.model.years.map((_, t) =>
      whole(combination(quantities.map((quantity) => [1, unknown(this.unknowns.at(quantity, t))]))),
    );
    return yearly(cells, true);
  }
}
