import type { CanConstraint, CanFlux, CanSeries } from '@foodweb/core';

/** The parts of a model while it is built. It hands out names that the language can read, each once. */
export class Draft {
  readonly fluxes: CanFlux[] = [];
  readonly series: CanSeries[] = [];
  readonly constraints: CanConstraint[] = [];
  private readonly taken = new Set<string>();

  /** "Lg.-mouth flatfish" gives Lg_mouth_flatfish. */
  name(wanted: string): string {
    const words = wanted.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
    const joined = words.join('_');
    const base = /^\p{L}/u.test(joined) ? joined : `X${joined}`;
    let name = base;
    for (let copy = 2; this.taken.has(name); copy++) name = `${base}_${copy}`;
    this.taken.add(name);
    return name;
  }

  addFlux(wanted: string, flux: Omit<CanFlux, 'name'>): string {
    const name = this.name(wanted);
    this.fluxes.push({ name, ...flux });
    return name;
  }

  addSeries(wanted: string, values: readonly (number | null)[]): string {
    const name = this.name(wanted);
    this.series.push({ name, values });
    return name;
  }

  /** A number if the values are all the same, and else the name of a new series. */
  amount(wanted: string, values: readonly (number | null)[]): string {
    const known = new Set(values.filter((value) => value !== null));
    return known.size === 1 ? String([...known][0]) : this.addSeries(wanted, values);
  }

  addConstraint(id: string, text: string): void {
    this.constraints.push({ id: this.name(id), text });
  }

  /** `subject` within a factor of `middle`. */
  addBand(id: string, subject: string, middle: string, factor: string): void {
    this.addConstraint(`${id}_min`, `${subject} >= ${middle} / ${factor}`);
    this.addConstraint(`${id}_max`, `${subject} <= ${middle} * ${factor}`);
  }
}
