import { type FoodWeb, dietLinks } from '@foodweb/core';
import { type Outcome, clearlyDiffers } from '../runs/long-run.ts';
import { quantiles } from '../statistics.ts';

/** Something that happens between two neighbouring values. */
export interface SweepMark {
  readonly kind: 'vanishes' | 'appears' | 'diet-switch';
  readonly species: string;
  readonly between: readonly [number, number];
  /** For a diet switch, the main prey before and after. */
  readonly prey?: readonly [string, string];
}

/** What the sweep does to one species, and the share of jittered webs in which it does the same. */
export interface Conclusion {
  readonly species: string;
  readonly trend: 'rises' | 'falls' | 'holds';
  readonly persists: boolean;
  readonly trendSurvives?: number;
  readonly persistenceSurvives?: number;
  /** By value: the 5% and 95% points of biomass among the jittered webs. */
  readonly range?: readonly (readonly [number, number] | null)[];
}

/** A change from end to end smaller than this is no trend. */
const LEAST_TREND = 0.01;

export function marksOf(
  web: FoodWeb,
  values: readonly number[],
  outcomes: readonly Outcome[],
): SweepMark[] {
  const diets = dietLinks(web);
  const solved = outcomes.flatMap((outcome, k) =>
    outcome.failure === undefined ? [{ ...outcome, value: values[k] }] : [],
  );
  const mainPrey = (flows: readonly number[] | undefined, s: number): string | undefined => {
    // Near ties go to the first link, so that rounding cannot make a switch.
    const most = Math.max(0, ...diets[s].map((link) => flows?.[link] ?? 0));
    const link = diets[s].find((one) => most > 0 && (flows?.[one] ?? 0) >= (1 - 1e-6) * most);
    return link === undefined ? undefined : web.species[web.links[link].prey].name;
  };
  return solved.slice(1).flatMap((after, k) =>
    web.species.flatMap(({ name: species }, s): SweepMark[] => {
      const before = solved[k];
      const between = [before.value, after.value] as const;
      if (before.biomass[s] > 0 !== after.biomass[s] > 0)
        return [{ kind: after.biomass[s] > 0 ? 'appears' : 'vanishes', species, between }];
      const [from, to] = [mainPrey(before.flows, s), mainPrey(after.flows, s)];
      return from !== undefined && to !== undefined && from !== to
        ? [{ kind: 'diet-switch', species, between, prey: [from, to] }]
        : [];
    }),
  );
}

export function conclude(
  plain: readonly Outcome[],
  copies: readonly (readonly Outcome[])[],
  s: number,
): Omit<Conclusion, 'species'> {
  const biomassOf = (outcomes: readonly Outcome[]): number[] =>
    outcomes.map((outcome) => (outcome.failure === undefined ? outcome.biomass[s] : NaN));
  const judge = (outcomes: readonly Outcome[]): Pick<Conclusion, 'trend' | 'persists'> => {
    const biomass = biomassOf(outcomes).filter((_, k) => plain[k].failure === undefined);
    const [first, last] = [biomass[0], biomass[biomass.length - 1]];
    const solved = outcomes.filter((_, k) => plain[k].failure === undefined);
    const moved =
      clearlyDiffers(solved[0], solved[solved.length - 1], s) &&
      Math.abs(last - first) > LEAST_TREND * Math.max(first, last);
    return {
      trend: moved ? (last > first ? 'rises' : 'falls') : 'holds',
      persists: !biomass.includes(0),
    };
  };
  const found = judge(plain);
  if (copies.length === 0) return found;
  const again = copies.map(judge);
  const spread = copies.map(biomassOf);
  return {
    ...found,
    trendSurvives: again.filter(({ trend }) => trend === found.trend).length / again.length,
    persistenceSurvives:
      again.filter(({ persists }) => persists === found.persists).length / again.length,
    range: plain.map((_, k) => {
      const [low, high] = quantiles(
        spread.map((biomass) => biomass[k]),
        [0.05, 0.95],
      );
      return Number.isNaN(low) ? null : [low, high];
    }),
  };
}
