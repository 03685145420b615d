import { expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { nelderMead } from '../src/optimise/index.ts';

it('climbs to an optimum inside the box or on its edge, within its budget', () => {
  const best = nelderMead(
    ([x, y, z]) => -((x - 0.3) ** 2) - 10 * (y - x) ** 2 + z,
    [0.9, 0.1, 0.5],
    400,
  );
  expectClose(best.point, [0.3, 0.3, 1], 0, 1e-3);
  let calls = 0;
  nelderMead(() => calls++, [0.5, 0.5], 7);
  expect(calls).toBe(7);
});
