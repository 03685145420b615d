import fc from 'fast-check';
import { ContainerModule } from 'inversify';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { grazing, runOf } from '../../../test/small-webs.ts';
import {
  MODEL,
  ModelRegistry,
  simulate,
  blankTrajectory,
  configure,
  isInputError,
  modelModule,
  withTraits,
} from '../src/index.ts';
import { conformanceSuite } from '../src/testing/index.ts';

const modelOf = (fill = () => 1, id = 'steady') => ({
  id,
  summary: '',
  options: z.object({
    level: z.number().min(0).default(1),
    shape: z.enum(['flat', 'round']).default('flat'),
  }),
  needs: () => [],
  prepare: (web) => ({
    assumptions: [],
    run: (request) => {
      const trajectory = blankTrajectory(web, request);
      return { ...trajectory, biomass: trajectory.biomass.map((_, at) => fill(at)) };
    },
  }),
});

describe('the registry', () => {
  const registry = new ModelRegistry(modelModule(modelOf()));

  it('reads options from text, and fills in defaults', () => {
    expect(registry.resolve('steady:level=2.5')).toMatchObject({
      label: 'steady:level=2.5',
      options: { level: 2.5, shape: 'flat' },
    });
  });

  it.each([
    ['stedy', 'Did you mean "steady"'],
    ['steady:levle=1', 'Did you mean "level"'],
    ['steady:shape=rond', 'Did you mean "round"'],
    ['steady:level=0x10', 'must be a number'],
    ['steady:level=-1', 'option level'],
    ['steady:level=1,level=2', 'sets level twice'],
    ['steady:level', 'is not key=value'],
    ['steady:__proto__=1', 'no option "__proto__"'],
  ])('refuses %s', (spec, message) => {
    expect(() => registry.resolve(spec)).toThrow(message);
  });

  it('gives a model or a user’s error for any spec', () => {
    const piece = fc.oneof(
      fc.constantFrom('steady', ':', ',', '=', 'level', 'shape', '1', 'constructor'),
      fc.string({ maxLength: 2 }),
    );
    const outcome = (spec) => {
      try {
        return registry.resolve(spec).model.id === 'steady';
      } catch (error) {
        return isInputError(error);
      }
    };
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        expect(outcome(`steady${pieces.join('')}`)).toBe(true);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('takes a third party’s own inversify module', () => {
    const module = new ContainerModule(
      ({ bind }) => void bind(MODEL).toDynamicValue(() => modelOf(undefined, 'made')),
    );
    expect(new ModelRegistry(module).resolve('made').label).toBe('made');
  });

  it('refuses a second model with the same id, and stays as it was', () => {
    expect(() => registry.load(modelModule(modelOf(undefined, 'other'), modelOf()))).toThrow(
      '"steady" is already in use',
    );
    expect(registry.models()).toHaveLength(1);
  });
});

it('says where a forcing outlasts the run, or is dated for a model with its own time', () => {
  const schedule = {
    startYear: 1990,
    changes: [0, 9].map((time) => ({ time, species: 'Algae', trait: 'import', value: 1 })),
  };
  const model = {
    ...modelOf(),
    prepare: (web) => ({ ...modelOf().prepare(web), timeUnit: 'ticks' }),
  };
  const simulation = simulate(grazing(), configure(model), { years: 5, schedule });
  expect(simulation.assumptions.join()).toMatch(
    /does not reach 1 of the forcing's changes.*read in ticks/,
  );
  expect(simulation.audit(0, simulation.run())).toEqual([
    { text: expect.stringContaining('calendar years'), warning: true },
  ]);
});

it('refuses a setting that it would ignore', () => {
  expect(() => simulate(grazing(), configure(modelOf()), { forcing: {} })).toThrow(
    /no setting "forcing".*schedule/,
  );
});

describe('a faulty model', () => {
  it('is named when its findings are mere text', () => {
    const prepare = (web) => ({ ...modelOf().prepare(web), audit: () => ['Careful'] });
    expect(() => simulate(grazing(), configure({ ...modelOf(), prepare })).audit(0)).toThrow(
      'steady returned findings that are not',
    );
  });

  it('is named, with the species and the time, when it returns NaN', () => {
    expect(() =>
      runOf(
        grazing(),
        modelOf((at) => (at === 5 ? NaN : 1)),
        {},
        { years: 3 },
      ),
    ).toThrow('steady returned NaN for the biomass of Grazer at time 2');
  });

  const withSimulator = (changes) => ({
    ...modelOf(),
    prepare: (web) => ({ ...modelOf().prepare(web), ...changes }),
  });
  const withResult = (changes) =>
    withSimulator({ run: (request) => ({ ...blankTrajectory(grazing(), request), ...changes }) });

  it.each([
    ['needs that are not a list', { ...modelOf(), needs: () => 'biomass' }],
    ['other than the same web', { ...modelOf(), calibrate: () => undefined }],
    ['without the method run', { ...modelOf(), prepare: () => ({}) }],
    ['assumptions are not a list', withSimulator({ assumptions: undefined })],
    ['bindings that are not a list', withResult({ bindings: {} })],
    ['must not be async', withSimulator({ run: async () => 1 })],
    ['time of the wrong shape', withResult({ time: Float64Array.of(1, 2) })],
    ['-1 for the flows of Algae → Grazer at time 0', withResult({ flows: Float64Array.of(-1) })],
    [
      'species is not a name in the web',
      withResult({ events: [{ kind: 'extinction', time: 0, species: 1 }] }),
    ],
    [
      'NaN for the biomass of Grazer in its steady state',
      withSimulator({ settle: () => ({ biomass: Float64Array.of(1, NaN), time: 0, rule: '' }) }),
    ],
    ['failed: request.rain is not a function', withSimulator({ run: (request) => request.rain() })],
  ])('is named in an error that says "%s"', (message, model) => {
    expect(() => simulate(grazing(), configure(model), { years: 1 }).settle()).toThrow(
      expect.objectContaining({
        name: 'ModelError',
        model: 'steady',
        message: expect.stringContaining(message),
      }),
    );
  });

  it.each([
    [
      'earlier result',
      {
        ...modelOf(),
        prepare: (web) => {
          let kept;
          return { assumptions: [], run: (request) => (kept ??= blankTrajectory(web, request)) };
        },
      },
    ],
    [
      'calibrated web',
      {
        ...modelOf(),
        calibrate: (web) =>
          withTraits(web, { species: ({ traits }) => ({ attack: traits.losses }) }),
      },
    ],
  ])('fails the conformance check on: %s', (name, model) => {
    expect(
      conformanceSuite(configure(model), { unique: true }).find((one) => one.name.includes(name))
        .check,
    ).toThrow('Property failed');
  });

  it.each([
    ['same seed', () => Math.random()],
    ['none negative', () => -1],
    ['order of rows', (at) => 1 + at],
  ])('fails the conformance check on %s', (name, fill) => {
    const { check } = conformanceSuite(configure(modelOf(fill)), { unique: true }).find((one) =>
      one.name.includes(name),
    );
    expect(check).toThrow('Property failed');
  });
});
