/** A constant, and the weights of some unknowns. No weight is 0. */
export interface Linear {
  readonly constant: number;
  readonly weights: ReadonlyMap<number, number>;
}

/** What is left of two numbers that cancel to this share is rounding error. */
const CANCELLED = 1e-14;
const NO_WEIGHTS = new Map<number, number>();

export function constant(value: number): Linear {
  return { constant: value, weights: NO_WEIGHTS };
}

export const ONE: Linear = constant(1);

export function unknown(index: number): Linear {
  return { constant: 0, weights: new Map([[index, 1]]) };
}

export function isConstant({ weights }: Linear): boolean {
  return weights.size === 0;
}

/** Σ factor × form. */
export function combination(parts: readonly (readonly [factor: number, form: Linear])[]): Linear {
  const weights = new Map<number, number>();
  let total = 0;
  for (const [factor, form] of parts) {
    total = plus(total, factor * form.constant);
    for (const [index, weight] of form.weights) {
      const sum = plus(weights.get(index) ?? 0, factor * weight);
      if (sum === 0) weights.delete(index);
      else weights.set(index, sum);
    }
  }
  return { constant: total, weights };
}

function plus(a: number, b: number): number {
  return Math.abs(a + b) < CANCELLED * Math.abs(a) ? 0 : a + b;
}

export function scaled(form: Linear, factor: number): Linear {
  return factor === 1 ? form : combination([[factor, form]]);
}

/** Undefined if both hold unknowns. */
export function product(a: Linear, b: Linear): Linear | undefined {
  if (isConstant(a)) return scaled(b, a.constant);
  return isConstant(b) ? scaled(a, b.constant) : undefined;
}

/** a / b, if both hold unknowns and that is a number. */
export function ratioOf(a: Linear, b: Linear): number | undefined {
  if (isConstant(b) || a.weights.size !== b.weights.size) return undefined;
  const [[index, weight]] = b.weights;
  const ratio = (a.weights.get(index) ?? 0) / weight;
  const rest = combination([
    [1, a],
    [-ratio, b],
  ]);
  return isConstant(rest) && rest.constant === 0 ? ratio : undefined;
}
