// The algorithms choose their cases by a number's high word: its sign, its exponent and 20 more bits.
const view = new DataView(new ArrayBuffer(8));

export const WITHOUT_SIGN = 0x7f_ff_ff_ff;
export const FRACTION = 0x0f_ff_ff;

/** log 2 in two parts. A whole multiple of the first is exact. */
export const LN2_HIGH = 0.6931471803691238;
export const LN2_LOW = 1.9082149292705877e-10;

/** The engine's own functions, for arguments that are outside the range of any model. */
export const engine: Math = globalThis.Math;

export function highWord(x: number): number {
  view.setFloat64(0, x);
  return view.getInt32(0);
}

export function withHighWord(x: number, word: number): number {
  view.setFloat64(0, x);
  view.setInt32(0, word);
  return view.getFloat64(0);
}

export function powerOfTwo(exponent: number): number {
  return withHighWord(0, (exponent + 1023) << 20);
}

/** By Horner's rule, with the constant term first. */
export function polynomial(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = coefficients[k] + x * sum;
  return sum;
}
