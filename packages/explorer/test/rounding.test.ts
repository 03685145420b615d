import { randomStream } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import * as rounding from '../src/rounding/index.ts';
import { ROUNDS_AS_FDLIBM } from './node-rounding.ts';

const EDGES = [
  0,
  -0,
  1,
  -1,
  2,
  0.5,
  Math.LN2,
  Math.PI,
  1e-320,
  800,
  -800,
  Infinity,
  -Infinity,
  NaN,
];

function samples(count) {
  const random = randomStream(1, 'rounding');
  const signed = () => 2 * random() - 1;
  const near = (centre) => centre * (1 + signed() * 10 ** (-3 - 6 * random()));
  const makers = [
    () => 7 * signed(),
    signed,
    () => signed() * 10 ** (20 * signed()),
    () => near(2 ** Math.round(4 * signed())),
    () => near(2 ** Math.round(4 * signed())) - 1,
    () => near((Math.ceil(4 * random()) * Math.PI) / 2),
  ];
  return [...EDGES, ...Array.from({ length: count }, (_, k) => makers[k % makers.length]())];
}

const xs = samples(100_000);

describe.each(Object.entries(rounding))('%s', (name, own) => {
  const engines = Math[name.replace('Math.', '')];

  it.runIf(ROUNDS_AS_FDLIBM)("has every bit of Node's", () => {
    expect(xs.filter((x) => !Object.is(own(x), engines(x))).slice(0, 5)).toEqual([]);
  });

  it("is within the last digit of any engine's", () => {
    const isFar = (x) => Math.abs(own(x) / engines(x) - 1) > 2 * Number.EPSILON;
    expect(xs.filter(isFar).slice(0, 5)).toEqual([]);
  });
});
