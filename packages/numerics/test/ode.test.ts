import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { Integrator, ShiftedLU, SparseMatrix, Workspace, withWorkspace } from '../src/ode/index.ts';
import { wasmWorkspace } from '../src/ode/kernels/workspace.ts';

const BYTES = 65_536;
const plain = () => new Workspace(new ArrayBuffer(BYTES));
const wasm = wasmWorkspace(BYTES);

/** x′ = x·(1 − x), and y follows x at the given rate. It counts its calls. */
function follower(rate) {
  return {
    size: 2,
    floor: Float64Array.of(1e-9, 1e-9),
    cost: 10,
    derivatives: 0,
    derivative([x, y], change) {
      this.derivatives++;
      change[0] = x * (1 - x);
      change[1] = change[0] + rate * (x - y);
    },
    jacobian: ([x], matrix) => matrix.set([1 - 2 * x, 0, 1 - 2 * x + rate, -rate]),
  };
}
const logistic = (time) => 1 / (1 + 9 * Math.exp(-time));

const circle = {
  size: 2,
  floor: Float64Array.of(1, 1),
  cost: 10,
  derivative: ([x, y], change) => change.set([-y, x]),
  jacobian: (_, matrix) => matrix.set([0, -1, 1, 0]),
};

function integrate(system, start, to, settings, observe = () => true, workspace = plain()) {
  const state = Float64Array.from(start);
  const all = { solver: 'auto', tolerance: 1e-8, mostDerivatives: 1e7, ...settings };
  new Integrator(workspace, system, all).advance(state, 0, to, (step) => observe(step) ?? true);
  return state;
}

describe.each(['auto', 'stiff', 'odex'])('the solver %s', (solver) => {
  it.each([1e-5, 1e-8, 1e-11])('follows a closed form within each step, to %d', (tolerance) => {
    let steps = 0;
    const end = integrate(follower(2), [0.1, 0.1], 8, { solver, tolerance }, (step) => {
      steps++;
      const time = 0.7 * step.from + 0.3 * step.to;
      const read = [step.valueAt(0, time), ...step.stateAt(time)];
      expectClose(read, Array(3).fill(logistic(time)), 30 * tolerance);
    });
    expectClose(end, [logistic(8), logistic(8)], 10 * tolerance);
    // A wrong coefficient would lower the order below 5, and so need many more.
    expect(steps).toBeLessThan(3 * tolerance ** (-1 / 5));
  });
});

it('takes implicit steps where the system is stiff', () => {
  const system = follower(1e7);
  expectClose(integrate(system, [0.1, 0.5], 8, {}), [logistic(8), logistic(8)], 1e-7);
  expect(system.derivatives).toBeLessThan(3000);
});

it('leaves most of a long smooth stretch to odex', () => {
  let withOdex = 0;
  const end = integrate(circle, [1, 0], 200, {}, (step) => {
    if (step.nodes === 5) withOdex += step.to - step.from;
  });
  expectClose(end, [Math.cos(200), Math.sin(200)], 0, 1e-5);
  expect(withOdex).toBeGreaterThan(150);
});

it('stops at its limit of work', () => {
  expect(() => integrate(circle, [1, 0], 1e9, { mostDerivatives: 1000 })).toThrow('work-limit');
});

it('gives the same bits with and without WebAssembly', () => {
  const [one, other] = [plain(), wasmWorkspace(BYTES)].map((workspace) =>
    integrate(follower(1e4), [0.1, 0.5], 8, {}, undefined, workspace),
  );
  expect(one).toEqual(other);
});

const numbers = (length) =>
  fc.array(
    fc.oneof(
      fc.constant(0),
      fc.integer({ min: -999, max: 999 }).map((n) => n / 7),
    ),
    { minLength: length, maxLength: length },
  );
const squares = fc
  .integer({ min: 1, max: 9 })
  .chain((size) => fc.tuple(numbers(size * size), numbers(size)));
const product = (matrix, vector) =>
  vector.map((_, i) =>
    vector.reduce((sum, value, j) => sum + matrix[i * vector.length + j] * value, 0),
  );

/** The result with WebAssembly, which must be the same without it. */
function inBoth(compute) {
  wasm.clear();
  const result = Array.from(compute(wasm));
  expect(Array.from(compute(plain()))).toEqual(result);
  return result;
}

it('solves shifted linear systems, even where rows must be swapped', () => {
  const check = ([matrix, wanted]) => {
    const shift = Math.PI / 10;
    const right = product(matrix, wanted).map((value, i) => shift * wanted[i] - value);
    const found = inBoth((workspace) => {
      const lu = new ShiftedLU(workspace, wanted.length);
      const vector = workspace.copyOf(right);
      lu.matrix.set(matrix);
      lu.rowScale.set(wanted.map((_, i) => 1 + i));
      lu.factorise(shift);
      lu.solve(vector);
      return vector;
    });
    const reached = product(matrix, found).map((value, i) => shift * found[i] - value);
    expectClose(reached, right, 0, 1e-8);
  };
  fc.assert(fc.property(squares, check), { seed: 1 });
});

it('multiplies sparse matrices, and totals their terms', () => {
  const check = ([matrix, vector]) => {
    const size = vector.length;
    const filled = [...matrix.keys()].filter((at) => matrix[at] !== 0).toReversed();
    const entries = {
      row: Int32Array.from(filled, (at) => Math.floor(at / size)),
      column: Int32Array.from(filled, (at) => at % size),
      weight: Float64Array.from(filled, (at) => matrix[at]),
    };
    const found = inBoth((workspace) => {
      const input = workspace.copyOf(vector);
      const output = workspace.floats(size);
      const totals = new Float64Array(filled.length);
      const sparse = new SparseMatrix(workspace, entries, input, output);
      sparse.multiply();
      sparse.addTerms(input, 1);
      sparse.addTerms(input, 2);
      sparse.takeTotals(totals);
      return [...output, ...totals, workspace.dot(input, input)];
    });
    const terms = filled.map(
      (at, k) => 3 * vector[entries.row[k]] * matrix[at] * vector[at % size],
    );
    expectClose(
      found,
      [...product(matrix, vector), ...terms, Math.hypot(...vector) ** 2],
      1e-12,
      1e-9,
    );
  };
  fc.assert(fc.property(squares, check), { seed: 1 });
});

it('lends a workspace of zeros, and another one while that is in use', () => {
  withWorkspace(100, (outer) => {
    const held = outer.floats(2).fill(7);
    withWorkspace(100, (inner) => inner.floats(2).fill(1));
    expect([...held]).toEqual([7, 7]);
  });
  expect(withWorkspace(100, (again) => [...again.floats(2)])).toEqual([0, 0]);
});
