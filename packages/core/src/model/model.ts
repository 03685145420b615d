import type { ZodType } from 'zod';
import type { Forcing } from '../forcing/conditions.ts';
import type { Random } from '../random.ts';
import type { FoodWeb } from '../web/food-web.ts';
import type { Trait } from './needs.ts';
import type { Trajectory } from './trajectory.ts';

/** A zod object. Validation, defaults and help text all come from it. */
export type Schema<Options> = ZodType<Options>;

export interface Model<Options = unknown> {
  readonly id: string;
  readonly summary: string;
  /** How a paper's methods would describe the model, without the citation. By default, its summary. */
  readonly description?: string;
  /** The works that a paper should cite for it. */
  readonly references?: readonly Reference[];
  /** The traits that `calibrate` fits to one species or link. They are wrong for a merged group. */
  readonly derivedTraits?: readonly string[];
  /** Other options that a check of a web tries too, since they need other traits. */
  readonly variants?: readonly string[];
  /** Whether one step can take minutes on a large web. A check then tries it only if it is named. */
  readonly slowOnLargeWebs?: boolean;
  /** Whether it takes its harvest from `harvestRates`. If not, it is refused a forced catch. */
  readonly followsCatch?: boolean;
  readonly options: Schema<Options>;
  /** Core checks these before `calibrate` and `prepare`, and names whoever lacks one. */
  needs(options: Options): Trait[];
  /** The web with its derived traits written out, so that an experiment can perturb it. */
  calibrate?(web: FoodWeb, options: Options): FoodWeb;
  prepare(web: FoodWeb, options: Options): Simulator;
  /** The options that a fit searches unless it is told otherwise. */
  freeParameters?(options: Options): FreeParameter[];
  /** The traits that a fit to time series frees, in place of its options. `observed` are the species with a series. */
  freeTraits?(web: FoodWeb, observed: readonly number[], options: Options): FreeTrait[];
  /** A calibrated web in which life is easier for one species, by `factor`. By default, its losses fall. The assumptions that it adds say how. */
  favour?(web: FoodWeb, species: number, factor: number, options: Options): FoodWeb;
}

export interface Reference {
  /** As it stands in a sentence: "Planque et al. 2014". */
  readonly citation: string;
  /** As it stands in a list of references. */
  readonly full: string;
}

export interface FreeParameter {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly scale: 'linear' | 'log';
}

/** One species' trait, as a parameter. `name` is the trait's. */
export interface FreeTrait extends FreeParameter {
  readonly species: number;
  /** The value that the model takes for it before any fit. */
  readonly start: number;
  /** On a log scale, the search is over log(value − origin). By default, 0. */
  readonly origin?: number;
  /** On a log scale, penalty × log²(value − origin) is added to the sum of squares. */
  readonly penalty?: number;
}

export interface RunRequest {
  readonly years: number;
  /** The time between rows of the trajectory. It divides `years`. */
  readonly step: number;
  readonly forcing: Forcing;
  readonly random: Random;
}

export interface Simulator {
  /** Every value that was derived or defaulted, for the user to read. */
  readonly assumptions: readonly string[];
  /** How many numbers the model reads, the starting biomass aside. By default, those of its needs. */
  readonly parameters?: number;
  /** The model's own unit of time, in words, if that is not the year. */
  readonly timeUnit?: string;
  /** The result must depend on the request alone, never on earlier runs. */
  run(request: RunRequest): Trajectory;
  /** Looks closely at the start of a run. Throws `NoSolutionError` if there is no way to begin. */
  inspect?(request: RunRequest): Inspection;
  /** A quick proof that a run can begin, where `inspect` is slow on a large web. False leaves it to `inspect`. */
  surelyStarts?(request: RunRequest): boolean;
  /** Evidence on how far a finished run can be trusted, and what its settings imply. */
  audit?(request: RunRequest, trajectory: Trajectory): Finding[];
  /** For a null model: which of its physical limits another model's run breaks. The request is that run's. */
  brokenLimits?(request: RunRequest, trajectory: Trajectory): BrokenLimit[];
  /** Runs under constant conditions to where biomass settles. Throws `NoSolutionError` if it never does. */
  settle?(request: RunRequest): Stationary;
  /** The exact equilibrium that a settled biomass leads to, if one is found. */
  equilibrium?(request: RunRequest, near: Float64Array): Equilibrium | undefined;
}

export interface Stationary {
  /** The mean, where biomass oscillates. */
  readonly biomass: Float64Array;
  readonly flows?: Float64Array;
  /** When the stopping rule was met, and which part of it. */
  readonly time: number;
  readonly rule: string;
  readonly oscillates?: boolean;
}

export interface Equilibrium {
  readonly biomass: Float64Array;
  readonly flows: Float64Array;
  /** The largest real part among the Jacobian's eigenvalues. The state is stable if it is negative. */
  readonly leadingEigenvalue: number;
}

export interface Finding {
  readonly text: string;
  /** Whether the user should act on it. */
  readonly warning?: boolean;
}

/** One limit of one species, and the step of a run in which it was broken by the largest factor. */
export interface BrokenLimit {
  readonly species: string;
  /** Such as "inertia" or "satiation". */
  readonly limit: string;
  /** What the two numbers measure, such as "growth factor in a step" or "intake per biomass". */
  readonly quantity: string;
  /** What the run did, and the least or most that the limit allows. Both are 0 or more. */
  readonly value: number;
  readonly allowed: number;
  readonly time: number;
  /** The share of the run's steps that break it. */
  readonly share: number;
}

export interface Inspection {
  readonly findings: readonly Finding[];
  /** The least and greatest flow that each link can have at the start. It takes two linear programmes a link. */
  readonly flowRanges?: () => readonly (readonly [number, number])[];
}
