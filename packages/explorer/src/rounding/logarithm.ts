// x = 2^k (1 + f), with 1 + f between √½ and √2. log(1 + f) is then a series in s = f / (2 + f).
import {
  FRACTION,
  LN2_HIGH,
  LN2_LOW,
  engine,
  highWord,
  polynomial,
  withHighWord,
} from './words.ts';

const TERMS = [
  0.6666666666666735, 0.3999999999940942, 0.2857142874366239, 0.22222198432149784,
  0.1818357216161805, 0.15313837699209373, 0.14798198605116586,
];
const ODD_TERMS = TERMS.filter((_, k) => k % 2 === 0);
const EVEN_TERMS = TERMS.filter((_, k) => k % 2 === 1);
/** The high words of 1 and of ½. */
const ONE = 0x3f_f0_00_00;
const HALF = 0x3f_e0_00_00;

export function log(x: number): number {
  if (!(x >= 2 ** -1022 && x < Infinity)) return engine.log(x);
  const word = highWord(x);
  const fraction = word & FRACTION;
  const isHalved = fraction >= 0x6_a0_9c;
  const k = (word >> 20) - 1023 + Number(isHalved);
  const f = withHighWord(x, fraction | (isHalved ? HALF : ONE)) - 1;
  const isNearOne = ((fraction + 2) & FRACTION) < 3;
  if (isNearOne) return k * LN2_HIGH - (f * f * (0.5 - (1 / 3) * f) - k * LN2_LOW - f);

  const s = f / (2 + f);
  const z = s * s;
  const w = z * z;
  const rest = z * polynomial(ODD_TERMS, w) + w * polynomial(EVEN_TERMS, w);
  if (fraction < 0x6_14_7a || fraction > 0x6_b8_51)
    return k * LN2_HIGH - (s * (f - rest) - k * LN2_LOW - f);
  const halfSquare = 0.5 * f * f;
  return k * LN2_HIGH - (halfSquare - (s * (halfSquare + rest) + k * LN2_LOW) - f);
}

export function log1p(x: number): number {
  if (!(x > -1 && x < 2 ** 53)) return engine.log1p(x);
  if (Math.abs(x) < 2 ** -29) return x - x * x * 0.5;
  const isSmall = highWord(Math.abs(x)) < (x > 0 ? 0x3f_da_82_7a : 0x3f_d2_be_c5);
  if (isSmall) return reducedLog1p(x, 0, 0);

  const sum = 1 + x;
  const word = highWord(sum);
  const fraction = word & FRACTION;
  const isHalved = fraction >= 0x6_a0_9e;
  const k = (word >> 20) - 1023 + Number(isHalved);
  const f = withHighWord(sum, fraction | (isHalved ? HALF : ONE)) - 1;
  const lost = (sum >= 2 ? 1 - (sum - x) : x - (sum - 1)) / sum;
  const low = k === 0 ? 0 : k * LN2_LOW + lost;
  const isNearOne = fraction === 0 || fraction > FRACTION - 3;
  if (isNearOne) return k * LN2_HIGH - (0.5 * f * f * (1 - (2 / 3) * f) - low - f);
  return reducedLog1p(f, k, low);
}

function reducedLog1p(f: number, k: number, low: number): number {
  const halfSquare = 0.5 * f * f;
  const s = f / (2 + f);
  const rest = s * s * polynomial(TERMS, s * s);
  return k * LN2_HIGH - (halfSquare - (s * (halfSquare + rest) + low) - f);
}
