// x = n π/2 + r + tail, with r at most π/4. Then cos x is ± the cosine or the sine of r + tail.
import { engine, highWord, polynomial, withHighWord } from './words.ts';

const COSINE_TERMS = [
  0.0416666666666666, -0.001388888888887411, 2.480158728947673e-5, -2.7557314351390663e-7,
  2.087572321298175e-9, -1.1359647557788195e-11,
];
const FIRST_SINE_TERM = -0.16666666666666632;
const SINE_TERMS = [
  0.00833333333332249, -0.0001984126982985795, 2.7557313707070068e-6, -2.5050760253406863e-8,
  1.58969099521155e-10,
];
/** π/2 in two parts, and the second of them in two parts again. */
const QUARTER_TURN = { high: 1.5707963267341256, low: 6.077100506506192e-11 };
const REMAINDER = { high: 6.077100506303966e-11, low: 2.0222662487959506e-21 };
const GREATEST = 50;

export function cos(angle: number): number {
  const x = Math.abs(angle);
  if (!(x < GREATEST)) return engine.cos(x);
  if (highWord(x) <= highWord(Math.PI / 4)) return smallCosine(x, 0);
  const n = Math.trunc(x * (2 / Math.PI) + 0.5);
  let high = x - n * QUARTER_TURN.high;
  let low = n * QUARTER_TURN.low;
  // So near a multiple of π/2, more of its digits count.
  if (highWord(x) === highWord((n * Math.PI) / 2)) {
    const before = high;
    high = before - n * REMAINDER.high;
    low = n * REMAINDER.low - (before - high - n * REMAINDER.high);
  }
  const r = high - low;
  const tail = high - r - low;
  const value = n % 2 === 0 ? smallCosine(r, tail) : smallSine(r, tail);
  return n % 4 === 1 || n % 4 === 2 ? -value : value;
}

function smallCosine(r: number, tail: number): number {
  const z = r * r;
  const rest = z * (z * polynomial(COSINE_TERMS, z)) - r * tail;
  const size = highWord(Math.abs(r));
  if (size < 0x3f_d3_33_33) return 1 - (0.5 * z - rest);
  // About r / 4, and so short that both differences with it are exact.
  const part = size > 0x3f_e9_00_00 ? 0.28125 : withHighWord(0, size - 0x20_00_00);
  return 1 - part - (0.5 * z - part - rest);
}

function smallSine(r: number, tail: number): number {
  const z = r * r;
  const cube = z * r;
  return r - (z * (0.5 * tail - cube * polynomial(SINE_TERMS, z)) - tail - cube * FIRST_SINE_TERM);
}
