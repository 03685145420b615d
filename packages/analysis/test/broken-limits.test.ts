import { expect, it } from 'vitest';
import { breachInWords } from '../src/compare/broken-limits.ts';

it.each([
  [2.1234, 1.0513, '2.12, limit 1.05'],
  [1.0338, 1.0305, '1.034, limit 1.03'],
])('words a breach of %d with the digits that show it', (value, allowed, numbers) => {
  const breach = { species: 'Whales', limit: 'inertia', quantity: 'growth', value, allowed };
  expect(breachInWords(breach)).toBe(`It breaks the inertia of Whales: growth ${numbers}.`);
});
