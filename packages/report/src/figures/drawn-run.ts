/** One run to draw or animate: biomass by species and flows by link, at each time. */
export interface DrawnRun {
  readonly model: string;
  readonly colour: string;
  readonly times: readonly number[];
  readonly biomass: readonly ArrayLike<number>[];
  readonly flows: readonly ArrayLike<number>[] | undefined;
}
