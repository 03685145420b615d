/** What was observed of one species in one calendar year. */
export interface Observation {
  readonly year: number;
  readonly species: string;
  /** The value: a biomass, or an index of it. */
  readonly biomass: number;
  /** An index is only proportional to biomass, so its level means nothing. Absent if the file does not say. */
  readonly kind?: 'biomass' | 'index';
  /** The unit of the value, after any conversion to the web's. */
  readonly unit?: string;
  /** The standard deviation of the value's logarithm. */
  readonly error?: number;
  /** The name of its series, where the species has several. */
  readonly series?: string;
}
