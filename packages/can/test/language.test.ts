import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { canModelProblems, checkCanModel } from '../src/index.ts';
import { compile } from '../src/system/compile.ts';
import { constrained, stock } from './models.ts';

const LAKE = {
  years: [1988, 1989, 1990],
  components: [
    { name: 'P', inside: false, parameters: { Digestibility: 0.5 } },
    { name: 'H', inside: false, parameters: { Digestibility: 1 } },
    { name: 'Z', inside: true, parameters: { AssimilationE: 0.8, OtherLosses: 2, Satiation: 9 } },
    { name: 'F', inside: false, parameters: {} },
  ],
  fluxes: [
    { name: 'PZ', from: 'P', to: 'Z', trophic: true },
    { name: 'HZ', from: 'H', to: 'Z', trophic: true },
    { name: 'ZF', from: 'Z', to: 'F', trophic: false, tags: ['Fishery'] },
    { name: 'FZ', from: 'F', to: 'Z', trophic: false },
  ],
  series: [{ name: 'obs', values: [2, null, 8] }],
  aliases: [
    { name: 'Food', formula: 'PZ + HZ' },
    { name: 'Ration', formula: 'Food / Z' },
  ],
  constraints: [],
};

const digits = (value) => Number(value.toPrecision(6));

/** Rows as text, with unknowns in the model's order and years by their last two digits. */
function rowTexts(model, isWanted) {
  const { rows, unknowns } = compile(model);
  return rows
    .filter(({ limit }) => isWanted(limit))
    .map(({ terms, lower, upper }) => {
      const sum = terms
        .toSorted((a, b) => a.variable - b.variable)
        .map(({ variable, weight }) => {
          const name = unknowns.names[unknowns.quantityOf(variable)];
          return `${digits(weight)} ${name}${unknowns.yearOf(variable) % 100}`;
        })
        .join(', ');
      if (lower === upper) return `${sum} = ${digits(lower)}`;
      return upper < Infinity ? `${sum} <= ${digits(upper)}` : `${sum} >= ${digits(lower)}`;
    });
}

const rowsOf = (text) => rowTexts(constrained(LAKE, text), ({ kind }) => kind === 'constraint');
const mistakeIn = (text) => canModelProblems(constrained(LAKE, text)).join('\n');

describe('the rows of a constraint', () => {
  it.each([
    ['ZF <= 1.1 * obs', ['1 ZF88 <= 2.2', '1 ZF90 <= 8.8']],
    ['HZ / (HZ + PZ) <= 0.2 @ 1989', ['-0.2 PZ89, 0.8 HZ89 <= 0']],
    [
      'ZF / mean(ZF) = obs / mean(obs) @ 1988',
      ['0.866667 ZF88, -0.133333 ZF89, -0.133333 ZF90 = 0'],
    ],
    ['mean(ZF[1989:1990]) <= 5', ['0.5 ZF89, 0.5 ZF90 <= 5']],
    ['sum(ZF) >= sum(obs) @ 1988:1990', ['1 ZF88, 1 ZF89, 1 ZF90 >= 10']],
    ['RatioZF <= 2', ['-2 ZF88, 1 ZF89 <= 0', '-2 ZF89, 1 ZF90 <= 0']],
    ['BeforeRatioZF <= 2 @ 1988:1989', ['-2 ZF88, 1 ZF89 <= 0']],
    ['DeltaZ >= -1 @ 1989:1990', ['-1 Z89, 1 Z90 >= -1']],
    ['BeforeDeltaZ >= -1 @ 1989', ['-1 Z88, 1 Z89 >= -1']],
    ['BeforeZ <= 3', ['1 Z88 <= 3', '1 Z89 <= 3']],
    ['Z <= Afterobs', ['1 Z89 <= 8']],
    ['Z <= Z[1988] @ c(1990, 1989:1990)', ['-1 Z88, 1 Z89 <= 0', '-1 Z88, 1 Z90 <= 0']],
    ['Z[1988:1989] <= ZF[1989:1990]', ['1 Z88, -1 ZF89 <= 0', '1 Z89, -1 ZF90 <= 0']],
    ['Z[1990] = geomean(obs)', ['1 Z90 = 4']],
    ['Z <= exp(obs / 2) @ 1988', ['1 Z88 <= 2.71828']],
    ['InflowsZ <= 1 @ 1988', ['1 PZ88, 1 HZ88, 1 FZ88 <= 1']],
    ['TrophicInflowsZ <= 1 @ 1988', ['1 PZ88, 1 HZ88 <= 1']],
    ['OutflowsP + FisheryOutflowsZ <= 1 @ 1988', ['1 PZ88, 1 ZF88 <= 1']],
    ['Allflows - FisheryAllflows <= 1 @ 1988', ['1 PZ88, 1 HZ88, 1 FZ88 <= 1']],
    ['AfterFood <= ZSatiation @ 1988', ['1 PZ89, 1 HZ89 <= 9']],
    ['Ration >= 3 @ 1988', ['-3 Z88, 1 PZ88, 1 HZ88 >= 0']],
    ['PZ / Z + HZ / Z <= 3 @ 1988', ['-3 Z88, 1 PZ88, 1 HZ88 <= 0']],
    ['2 / Z >= 1 / ZF @ 1988', ['-1 Z88, 2 ZF88 >= 0']],
    ['-(PZ+HZ)<=-obs*0.7 @ 1988', ['-1 PZ88, -1 HZ88 <= -1.4']],
    ['Z <= 12 / 2 / 3 - 1 - .5e0 + 2 * -1 @ 1988', ['1 Z88 <= -1.5']],
    ['Z / -2 <= 1 @ 1988', ['-0.5 Z88 <= 1']],
    ['Z ≤ 5 − 2 × 2 @ 1988', ['1 Z88 <= 1']],
  ])('%s', (text, rows) => {
    expect(rowsOf(text)).toEqual(rows);
  });

  it('counts those that a missing value drops', () => {
    const model = constrained(LAKE, 'Z <= 9', 'ZF <= obs', 'DeltaZ <= Beforeobs', 'Z <= obs[1989]');
    expect(checkCanModel(model).dropped).toMatchObject([
      { id: 'X2', count: 1, years: [1989], kept: 2 },
      { id: 'X3', count: 2, years: [1988, 1990], kept: 1 },
      { id: 'X4', count: 3, kept: 0 },
    ]);
  });

  it('are none if it is turned off, even if it is faulty', () => {
    const model = { ...LAKE, constraints: [{ id: 'off', text: 'Z <<', active: false }] };
    expect(rowTexts(model, ({ kind }) => kind === 'constraint')).toEqual([]);
  });
});

describe('the built-in limits', () => {
  const limits = (model, kind) => rowTexts(model, (limit) => limit.kind === kind);
  const withZ = (parameters) => ({
    ...LAKE,
    components: LAKE.components.map((one) =>
      one.inside ? { ...one, parameters: { ...one.parameters, ...parameters } } : one,
    ),
  });

  it('weigh food by assimilation and digestibility, and other fluxes by 1', () => {
    const kept = (1 - Math.exp(-2)) / 2;
    const [z, p, h, f] = [Math.exp(-2), 0.4 * kept, 0.8 * kept, kept].map(digits);
    const rows = limits(LAKE, 'dynamics');
    expect(rows).toHaveLength(2);
    expect(rows[0]).toBe(`${z} Z88, -1 Z89, ${p} PZ88, ${h} HZ88, ${-f} ZF88, ${f} FZ88 = 0`);
  });

  it('hold satiation and refuge in the last year too', () => {
    expect(limits(LAKE, 'satiation').at(-1)).toBe('-9 Z90, 1 PZ90, 1 HZ90 <= 0');
    expect(limits(withZ({ RefugeBiomass: 2 }), 'refuge').at(-1)).toBe('1 Z90 >= 2');
  });

  it('let immigration widen a rise, and do not let fishing widen a fall', () => {
    const model = withZ({ Inertia: Math.LN2 });
    expect(limits(model, 'rise')[0]).toBe(`-2 Z88, 1 Z89, ${digits(-0.5 / Math.LN2)} FZ88 <= 0`);
    expect(limits(model, 'fall')[0]).toBe('-0.5 Z88, 1 Z89 >= 0');
  });

  it('take a blank as no limit, and 0 as 0', () => {
    expect(limits(withZ({ Satiation: undefined }), 'satiation')).toEqual([]);
    expect(limits(withZ({ Satiation: 0 }), 'satiation')[0]).toBe('1 PZ88, 1 HZ88 <= 0');
    expect(limits(LAKE, 'rise')).toEqual([]);
    expect(limits(withZ({ Inertia: 0 }), 'rise')[0]).toBe('-1 Z88, 1 Z89, -1 FZ88 <= 0');
  });

  it('take a parameter from the series of its name', () => {
    const model = { ...LAKE, series: [{ name: 'ZSatiation', values: [1, null, 3] }] };
    expect(limits(model, 'satiation').map((row) => row.slice(0, 2))).toEqual(['-1', '-9', '-3']);
  });
});

describe('a mistake', () => {
  it.each([
    ['1 <= Z <= 5', 'more than one comparison'],
    ['Z[1987] <= 5', "1987 is outside the model's years"],
    ['Z <= 5 @ 1988:1991', "1991 is outside the model's years"],
    ['Z <= 5 @ 1990:1988', 'run backwards'],
    ['Z <= 5 @ 1988-1990', 'as 1988:2019'],
    ['Z[1989:1990] <= 5 @ 1989:1990', 'both a time range and a slice'],
    ['Z[1989:1990] <= ZF', 'joins 2 years with 3'],
    ['Z * ZF <= 5', 'not linear'],
    ['PZ / Z + HZ / ZF <= 1', 'not linear'],
    ['exp(Z) <= 5', 'takes only data'],
    ['geomean(Z) <= 5', 'takes only data'],
    ['Z / (obs - 2) <= 5', 'in 1988, it divides by 0'],
    ['ZF / -Z <= 5', 'must be positive'],
    ['Z <= exp(1000)', 'too large'],
    ['Z < 5', 'write "<="'],
    ['Z + 5', 'it ends where'],
    ['Z <= (5', 'it ends where ")"'],
    ['Z <= 1,5', '"," at character 7'],
    ['Fod <= 5', 'Did you mean "Food"?'],
    ['DeltaFod <= 5', 'Did you mean "DeltaFood"?'],
    ['maen(Z) <= 5', 'no function "maen"'],
    ['P <= 5', 'P is outside the model'],
    ['Z <= constructor', 'no name "constructor"'],
    ['process.exit(1) <= 5', 'no function'],
    [`${'('.repeat(5000)}Z`, 'nested more than'],
  ])('%# is named with its constraint', (text, words) => {
    expect(mistakeIn(text)).toMatch(/^The constraint X1/);
    expect(mistakeIn(text)).toContain(words);
  });

  it('is listed with all the others', () => {
    const model = {
      ...constrained(LAKE, 'Zz <= 1', 'Z <= 1', 'Z <= 1 @ 1900'),
      aliases: [
        { name: 'Early', formula: 'Late' },
        { name: 'Late', formula: 'Z' },
      ],
      fluxes: [...LAKE.fluxes, { name: 'obs', from: 'Z', to: 'Q', trophic: false }],
    };
    expect(canModelProblems(model).map((text) => text.split(/[:,]/)[0])).toEqual([
      'The flux obs',
      'The series obs',
      'The alias Early',
      'The constraint X1',
      'The constraint X3',
    ]);
  });

  it('in a parameter names the component', () => {
    expect(canModelProblems(stock(2, { OtherLosses: undefined, Inertia: -1 }))).toEqual([
      'The component B: it needs OtherLosses, since it is inside the model.',
      'The component B: Inertia must be 0 or more, not -1.',
    ]);
  });

  it('is not found in a series that is named after an outside component', () => {
    const model = { ...LAKE, series: [{ name: 'P', values: [1, 2, 3] }] };
    expect(canModelProblems(constrained(model, 'PZ <= P'))).toEqual([]);
  });
});

describe('the parser', () => {
  const PIECES =
    'Z ZF obs Food Ration DeltaZ RatioZF mean( sum( exp( geomean( ( ) [ ] : , 1988 1990 0 2.5 1e308 + - * / <= >= = ` c('.split(
      ' ',
    );
  const soup = fc
    .array(fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 30 }, fc.string()), {
      maxLength: 9,
    })
    .map((pieces) => pieces.join(' '));

  it('turns any text into finite rows or a named mistake', () => {
    fc.assert(
      fc.property(soup, soup, fc.option(soup, { nil: '', freq: 2 }), (left, right, timeRange) => {
        const constraints = [{ id: 'X', text: `${left} <= ${right}`, timeRange }];
        const problems = canModelProblems({ ...LAKE, constraints });
        for (const problem of problems) expect(problem).toMatch(/^The constraint X/);
        if (problems.length > 0) return;
        for (const { terms, upper } of compile({ ...LAKE, constraints }).rows)
          expect(terms.every(({ weight }) => Number.isFinite(weight)) && upper > -Infinity).toBe(
            true,
          );
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  // Each formula comes with its value where Z is 3 and ZF is 7.
  const number = fc.integer({ min: 1, max: 9 }).map((value) => ({ text: `${value}`, value }));
  const { sum } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom({ text: 'Z', value: 3 }, { text: 'ZF', value: 7 }),
      number,
      tie('sum').map(({ text, value }) => ({ text: `-(${text})`, value: -value })),
    ),
    term: fc.tuple(number, tie('atom'), number).map(([a, b, c]) => ({
      text: `${a.text} * ${b.text} / ${c.text}`,
      value: (a.value * b.value) / c.value,
    })),
    sum: fc.tuple(tie('term'), tie('atom'), tie('term')).map(([a, b, c]) => ({
      text: `${a.text} - ${b.text} + ${c.text}`,
      value: a.value - b.value + c.value,
    })),
  }));

  it('gives rows that agree with ordinary arithmetic', () => {
    fc.assert(
      fc.property(sum, sum, (left, right) => {
        const { rows, unknowns } = compile(
          constrained(LAKE, `${left.text} <= ${right.text} @ 1988`),
        );
        const amountOf = (variable) => (unknowns.quantityOf(variable) === 0 ? 3 : 7);
        const [{ terms, upper }] = rows;
        const excess = terms.reduce(
          (total, one) => total + one.weight * amountOf(one.variable),
          -upper,
        );
        expect(excess).toBeCloseTo(left.value - right.value, 6);
      }),
      { seed: 2, numRuns: 200 },
    );
  });
});
