// x = k log 2 + r, with r small, and then exp x = 2^k exp r.
import {
  LN2_HIGH,
  LN2_LOW,
  WITHOUT_SIGN,
  engine,
  highWord,
  polynomial,
  powerOfTwo,
} from './words.ts';

const EXP_TERMS = [
  0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6,
  4.1381367970572385e-8,
];
const EXPM1_TERMS = [
  1, -0.03333333333333313, 0.0015873015872548146, -7.93650757867488e-5, 4.008217827329362e-6,
  -2.0109921818362437e-7,
];
const GREATEST = 700;

/** k, the nearest whole number to x / log 2. */
function doublings(x: number): number {
  const size = highWord(x) & WITHOUT_SIGN;
  if (size <= 0x3f_d6_2e_42) return 0;
  if (size < 0x3f_f0_a2_b2) return Math.sign(x);
  return Math.trunc(Math.LOG2E * x + 0.5 * Math.sign(x));
}

export function exp(x: number): number {
  if (!(Math.abs(x) < GREATEST)) return engine.exp(x);
  if (Math.abs(x) < 2 ** -28) return 1 + x;
  if (x === 1) return Math.E;
  const k = doublings(x);
  const high = x - k * LN2_HIGH;
  const low = k * LN2_LOW;
  const r = high - low;
  const c = r - r * r * polynomial(EXP_TERMS, r * r);
  return (1 - (low - (r * c) / (2 - c) - high)) * powerOfTwo(k);
}

export function expm1(x: number): number {
  if (!(Math.abs(x) < GREATEST)) return engine.expm1(x);
  if (Math.abs(x) < 2 ** -54) return x;
  const k = doublings(x);
  const high = x - k * LN2_HIGH;
  const low = k * LN2_LOW;
  const r = high - low;
  const halfSquare = r * (0.5 * r);
  const series = polynomial(EXPM1_TERMS, halfSquare);
  const t = 3 - series * (0.5 * r);
  const ratio = halfSquare * ((series - t) / (6 - r * t));
  if (k === 0) return r - (r * ratio - halfSquare);

  const lost = high - r - low;
  // exp r − 1 = r − e. Each range of k has its own order of sums that loses least.
  const e = r * (ratio - lost) - lost - halfSquare;
  if (k === -1) return 0.5 * (r - e) - 0.5;
  if (k === 1) return r < -0.25 ? -2 * (e - (r + 0.5)) : 1 + 2 * (r - e);
  if (k < 0 || k > 56) return (1 - (e - r)) * powerOfTwo(k) - 1;
  if (k < 20) return (1 - powerOfTwo(-k) - (e - r)) * powerOfTwo(k);
  return (r - (e + powerOfTwo(-k)) + 1) * powerOfTwo(k);
}
