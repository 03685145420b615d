/** 2²⁷ + 1, which splits a number into two halves whose products are exact. */
const SPLITTER = 134_217_729;

/** a − b·c, with all its digits even where the two terms nearly cancel. It uses Dekker's exact product. */
export function lessProduct(a: number, b: number, c: number): number {
  const product = b * c;
  const bHigh = highHalf(b);
  const cHigh = highHalf(c);
  const bLow = b - bHigh;
  const cLow = c - cHigh;
  const rounding = bHigh * cHigh - product + bHigh * cLow + bLow * cHigh + bLow * cLow;
  return a - product - rounding;
}

function highHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}
