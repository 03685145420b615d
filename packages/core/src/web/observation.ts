/** The biomass of one species in one calendar year. */
export interface Observation {
  readonly year: number;
  readonly species: string;
  readonly biomass: number;
}
