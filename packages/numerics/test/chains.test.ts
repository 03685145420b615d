import { expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { normal, randomStream } from '../../core/src/index.ts';
import { convergenceOf } from '../src/chains/index.ts';

/** Stationary chains of variance 1, in which each draw keeps `memory` of the last. */
function autoregressive(memory, lengths) {
  const random = randomStream(1, 'chains');
  return Float64Array.from(
    lengths.flatMap((length) => {
      const chain = [normal(random)];
      while (chain.length < length)
        chain.push(memory * chain.at(-1) + Math.sqrt(1 - memory ** 2) * normal(random));
      return chain;
    }),
  );
}

it.each([
  [0, 4, 10_000],
  [0.5, 4, 10_000],
  [0.9, 4, 20_000],
  [0.5, 800, 50],
])(
  'finds the effective size at autocorrelation %s, of %i chains of %i',
  (memory, count, length) => {
    const lengths = Array.from({ length: count }, () => length);
    const draws = autoregressive(memory, lengths);
    const { effectiveSize } = convergenceOf(draws, lengths);
    expectClose(effectiveSize, (draws.length * (1 - memory)) / (1 + memory), 0.1);
  },
);

it('shows a chain that lies apart, in both measures', () => {
  const lengths = [500, 500, 500, 500];
  const draws = autoregressive(0, lengths);
  expectClose(convergenceOf(draws, lengths).rhat, 1, 0.005);
  const apart = convergenceOf(
    draws.map((value, k) => value + (k < 500 ? 2 : 0)),
    lengths,
  );
  // Two of the eight halves have a mean of 2, so the variance of the means is 6/7.
  expectClose(apart.rhat, Math.sqrt(1 + 6 / 7), 0.03);
  expect(apart.effectiveSize).toBeLessThan(10);
});

it('measures nothing in a variable that only rounding moves', () => {
  const draws = autoregressive(0, [50, 50]).map((value) => 1 + 1e-14 * value);
  expect(convergenceOf(draws, [50, 50])).toBeUndefined();
});
