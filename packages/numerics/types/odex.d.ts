// odex ships no declarations, and its source does not pass strict checks. This is the part in use.
export class Solver {
  constructor(size: number);
  denseOutput: boolean;
  maxSteps: number;
  initialStepSize: number;
  relativeTolerance: number;
  absoluteTolerance: number[];
  solve(
    derivative: (time: number, state: number[]) => ArrayLike<number>,
    from: number,
    state: number[],
    to: number,
    observe: (
      count: number,
      from: number,
      to: number,
      state: number[],
      interpolate?: (variable: number, time: number) => number,
    ) => boolean,
  ): unknown;
}
