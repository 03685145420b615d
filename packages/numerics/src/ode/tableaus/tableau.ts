/** The coefficients of an explicit Runge–Kutta method whose last two stages lie at the end of the step. */
export interface Tableau {
  readonly order: number;
  /** The weights that give the state of each stage after the first. The last row gives the result. */
  readonly stateWeights: readonly (readonly number[])[];
  /** The weights of the error. With a second, rougher estimate, the two are combined. */
  readonly errorWeights: readonly number[];
  readonly roughErrorWeights?: readonly number[];
  /** The estimate is multiplied by this, so that a tolerance gives about the same accuracy with each method. */
  readonly errorFactor: number;
  /** The states of further stages, which only the interpolation needs. */
  readonly extraStateWeights: readonly (readonly number[])[];
  /** The interpolation's terms beyond the cubic that has the right values and slopes at both ends. */
  readonly higherTerms: readonly (readonly number[])[];
  /** A step is stable while its length, times the system's fastest rate of decay, is below this. */
  readonly stabilityLimit: number;
  /** Gauss nodes that integrate over a step about as accurately as it was taken. */
  readonly nodes: 2 | 4;
}
