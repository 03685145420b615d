import fc from 'fast-check';
import { isNoSolutionError } from '../errors.ts';
import { calibrate } from '../model/calibrate.ts';
import type { ConfiguredModel } from '../model/configure.ts';
import { type RunSettings, simulate } from '../model/simulate.ts';
import type { Trajectory } from '../model/trajectory.ts';
import { type FoodWeb, type Traits, speciesNames } from '../web/food-web.ts';
import { withTraits } from '../web/with-traits.ts';
import { feasibleWebs, reordered } from './webs.ts';

export interface ConformanceSettings {
  /** Whether biomass has one right answer, so that the order of rows must not change it. */
  readonly unique?: boolean;
  /** Webs with the traits that the model needs. By default, those of the built-in models. */
  readonly webs?: fc.Arbitrary<FoodWeb>;
  readonly trials?: number;
}

/** One property. `check` throws if it fails, so any test runner can call it. */
export interface ConformanceCheck {
  readonly name: string;
  readonly check: () => void;
}

const ORDER_TOLERANCE = 1e-5;

/** The properties that every model must have. */
export function conformanceSuite(
  model: ConfiguredModel,
  settings: ConformanceSettings = {},
): ConformanceCheck[] {
  const { unique = false, webs = feasibleWebs(), trials = 20 } = settings;
  const requests = fc.record({
    years: fc.integer({ min: 1, max: 4 }),
    step: fc.constantFrom(1, 0.5),
    noise: fc.constantFrom(0, 0.1),
    seed: fc.nat(1000),
  });
  const property = (
    name: string,
    holds: (web: FoodWeb, request: RunSettings) => boolean,
  ): ConformanceCheck => ({
    name,
    check: (): void => {
      const trial = (web: FoodWeb, request: RunSettings): boolean => {
        try {
          return holds(web, request);
        } catch (error) {
          // A model may have no solution, but fast-check gives up if that is its usual answer.
          fc.pre(!isNoSolutionError(error));
          throw error;
        }
      };
      fc.assert(fc.property(webs, requests, trial), {
        seed: 1,
        numRuns: trials,
        maxSkipsPerRun: 1,
      });
    },
  });

  const checks = [
    property('gives the same result for the same seed, whatever ran before', (web, request) => {
      const used = simulate(web, model, request);
      used.run(1);
      return fingerprint(used.run(0)) === fingerprint(simulate(web, model, request).run(0));
    }),
    // `simulate` refuses any table of the wrong shape, and any negative or non-finite value.
    property('gives finite values, none negative, and flows only on links', (web, request) => {
      simulate(web, model, request).run();
      return true;
    }),
    property('leaves a calibrated web as it is, even after a change', (web) => {
      const changed = withTraits(calibrate(web, model), {
        species: ({ traits }): Traits =>
          typeof traits.losses === 'number' ? { losses: 0.9 * traits.losses } : {},
      });
      const { species, links } = calibrate(changed, model);
      return JSON.stringify([species, links]) === JSON.stringify([changed.species, changed.links]);
    }),
    property('leaves an earlier result untouched', (web, request) => {
      const simulation = simulate(web, model, request);
      const first = simulation.run(0);
      const before = fingerprint(first);
      return simulation.run(1).biomass !== first.biomass && fingerprint(first) === before;
    }),
    property('leaves its input untouched', (web, request) => {
      const thawed = structuredClone(web);
      simulate(thawed, model, request).run();
      return JSON.stringify(thawed) === JSON.stringify(web);
    }),
  ];
  const order = property('does not depend on the order of rows', (web, request) => {
    const other = reordered(web, request.seed ?? 0);
    const [first, second] = [web, other].map((one) => simulate(one, model, request).run().biomass);
    const [names, otherNames] = [speciesNames(web), speciesNames(other)];
    return first.every((biomass, at) => {
      const s = at % names.length;
      const twin = second[at - s + otherNames.indexOf(names[s])];
      return Math.abs(biomass - twin) <= ORDER_TOLERANCE * Math.max(biomass, first[s]);
    });
  });
  return unique ? [...checks, order] : checks;
}

function fingerprint({ biomass, flows = new Float64Array(), events }: Trajectory): string {
  return JSON.stringify([[...biomass], [...flows], events]);
}
