import type { Workspace } from './kernels/workspace.ts';
import { ShiftedLU } from './lu.ts';
import type { Method } from './method.ts';
import { type Interpolation, StagedStep } from './staged-step.ts';
import type { System } from './system.ts';

// The coefficients of RODAS5 (Di Marzo 1993): order 5, L-stable. The interpolation is Steinebach's.
const GAMMA = 0.19;
const SIXTH = [
  -14.09640773051259, 6.925207756232704, -41.47510893210728, 2.343771018586405, 24.13215229196062,
];
const STATE_WEIGHTS = [
  [2],
  [3.040894194418781, 1.041747909077569],
  [2.576417536461461, 1.62208306077664, -0.9089668560264532],
  [2.760842080225597, 1.446624659844071, -0.3036980084553738, 0.2877498600325443],
  SIXTH,
  [...SIXTH, 1],
  [...SIXTH, 1, 1],
];
const RESULT = [...SIXTH, 1, 1, 1];
const SLOPE_WEIGHTS = [
  [-10.31323885133993],
  [-21.04823117650003, -7.234992135176716],
  [32.22751541853323, -4.943732386540191, 19.44922031041879],
  [-20.69865579590063, -8.816374604402768, 1.260436877740897, -0.7495647613787146],
  [
    -46.22004352711257, -17.49534862857472, -289.6389582892057, 93.60855400400906,
    318.3822534212147,
  ],
  [
    34.20013733472935, -14.1553540271769, 57.823356409884, 25.83362985412365, 1.408950972071624,
    -6.551835421242162,
  ],
  [
    42.57076742291101, -13.80770672017997, 93.98938432427124, 18.77919633714503, -31.5835918722337,
    -6.685968952921985, -5.810979938412932,
  ],
];
/** The factors on θ(1 − θ), θ²(1 − θ) and θ³(1 − θ). */
const [QUADRATIC, CUBIC, QUARTIC] = [
  [
    27.354592673333357, -6.925207756232857, 26.40037733258859, 0.5635230501052979,
    -4.699151156849391, -1.6008677469422725, -1.5306074446748028, -1.3929872940716344,
  ],
  [
    44.19024239501722, 0, 202.93261852171622, -35.5669339789154, -181.91095152160645,
    3.4116351403665033, 2.5793540257308067, 2.2435122582734066,
  ],
  [
    -44.0988150021747, 0, -181.26175034586677, 56.99302194811676, 183.21182741427398,
    -7.480257918273637, -5.792426076169686, -5.32503859794143,
  ],
];
const INTERPOLATION: Interpolation = [
  RESULT,
  QUADRATIC,
  CUBIC.map((weight, k) => weight + QUARTIC[k]),
  QUARTIC.map((weight) => -weight),
];

/** A linearly implicit method with the analytic Jacobian, whose steps stiffness does not limit. */
export class Rosenbrock implements Method {
  readonly cost: number;
  readonly order: number = 5;
  readonly step: StagedStep;
  readonly errors: Float64Array;
  private readonly system: System;
  private readonly lu: ShiftedLU;
  private readonly stateWeights: Float64Array[];
  private readonly slopeWeights: Float64Array[];
  private readonly result: Float64Array;

  constructor(workspace: Workspace, system: System) {
    const { size } = system;
    this.system = system;
    this.cost = size ** 3 / 16 + 8 * size ** 2 + 12 * system.cost + 100 * size + 4000;
    this.step = new StagedStep(workspace, system, INTERPOLATION, 3);
    this.errors = this.step.stages[7];
    this.lu = new ShiftedLU(workspace, size);
    this.stateWeights = STATE_WEIGHTS.map((weights) => workspace.copyOf(weights));
    this.slopeWeights = SLOPE_WEIGHTS.map((weights) => workspace.copyOf(weights));
    this.result = workspace.copyOf(RESULT);
  }

  begin(state: Float64Array): void {
    const { matrix, rowScale } = this.lu;
    const { floor } = this.system;
    this.step.before.set(state);
    this.system.jacobian(state, matrix);
    // Pivoting then treats a small variable as it does a large one.
    for (let k = 0; k < state.length; k++) rowScale[k] = 1 / (Math.abs(state[k]) + floor[k]);
  }

  attempt(length: number): number {
    const { system, lu, step, stateWeights, slopeWeights } = this;
    const { before, after, stages } = step;
    lu.factorise(1 / (GAMMA * length));
    system.derivative(before, stages[0]);
    lu.solve(stages[0]);
    for (let k = 0; k < stateWeights.length; k++) {
      const stage = stages[k + 1];
      step.combine(after, before, stateWeights[k], 1);
      system.derivative(after, stage);
      step.combine(stage, stage, slopeWeights[k], 1 / length);
      lu.solve(stage);
    }
    step.combine(after, before, this.result, 1);
    return step.relativeSize(this.errors);
  }
}
