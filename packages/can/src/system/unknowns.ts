import type { CanComponent, CanModel } from '@foodweb/core';

/**
 * Numbers a model's unknowns. A quantity is the biomass of an inside component, or else a flux,
 * and it has one unknown for each year.
 */
export class Unknowns {
  /** The inside components, which are the first quantities. */
  readonly components: readonly CanComponent[];
  /** Of each quantity: as constraints write it, and as results do. */
  readonly names: readonly string[];
  readonly labels: readonly string[];
  readonly years: readonly number[];
  readonly count: number;

  constructor({ components, fluxes, years }: CanModel) {
    this.components = components.filter(({ inside }) => inside);
    this.names = [...this.components, ...fluxes].map(({ name }) => name);
    this.labels = this.names.map((name, quantity) => this.components.at(quantity)?.label ?? name);
    this.years = years;
    this.count = this.names.length * years.length;
  }

  ofFlux(flux: number): number {
    return this.components.length + flux;
  }

  /** `t` is the year's position. */
  at(quantity: number, t: number): number {
    return quantity * this.years.length + t;
  }

  quantityOf(index: number): number {
    return Math.floor(index / this.years.length);
  }

  yearOf(index: number): number {
    return this.years[index % this.years.length];
  }
}
