import { InputError, NoSolutionError, isNoSolutionError, isUserError } from '../errors.ts';
import { type FoodWeb, freezeWeb } from '../web/food-web.ts';

type Outcome =
  { readonly calibrated: FoodWeb } | { readonly refusal: string; readonly noSolution: boolean };

/** What became of one web under one model, as plain data that another thread can be given. */
export interface Calibration {
  readonly label: string;
  readonly web: FoodWeb;
  readonly outcome: Outcome;
}

interface Memory {
  readonly calibrations: Calibration[];
  readonly learns: boolean;
}

let memory: Memory | undefined;

/** Does `action`, and adds each calibration within it to the list. One that is there is not repeated. */
export function keepingCalibrations<Result>(
  calibrations: Calibration[],
  action: () => Result,
): Result {
  return withMemory({ calibrations, learns: true }, action);
}

/** As `keepingCalibrations`, but adds none: an experiment's tasks may perturb the web without end. */
export function reusingCalibrations<Result>(
  calibrations: Calibration[],
  action: () => Result,
): Result {
  return withMemory({ calibrations, learns: false }, action);
}

function withMemory<Result>(inner: Memory, action: () => Result): Result {
  const outer = memory;
  memory = inner;
  try {
    return action();
  } finally {
    memory = outer;
  }
}

/** Calls `calibrate`, unless its outcome is known. Within one job, a label stands for one model. */
export function calibratedOnce(web: FoodWeb, label: string, calibrate: () => FoodWeb): FoodWeb {
  if (memory === undefined) return calibrate();
  const { calibrations, learns } = memory;
  const known = calibrations.find((one) => one.label === label && isSameData(one.web, web));
  if (known !== undefined) return replay(known.outcome);
  if (!learns) return calibrate();
  try {
    const calibrated = calibrate();
    calibrations.push({ label, web, outcome: { calibrated } });
    return calibrated;
  } catch (error) {
    if (isUserError(error)) {
      const outcome = { refusal: error.message, noSolution: isNoSolutionError(error) };
      calibrations.push({ label, web, outcome });
    }
    throw error;
  }
}

function replay(outcome: Outcome): FoodWeb {
  if ('calibrated' in outcome) {
    const { calibrated } = outcome;
    return Object.isFrozen(calibrated) ? calibrated : freezeWeb(calibrated);
  }
  throw outcome.noSolution ? new NoSolutionError(outcome.refusal) : new InputError(outcome.refusal);
}

function isSameData(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (!(one instanceof Object && other instanceof Object)) return false;
  const keys = Object.keys(one);
  return (
    keys.length === Object.keys(other).length &&
    keys.every((key) => key in other && isSameData(Reflect.get(one, key), Reflect.get(other, key)))
  );
}
