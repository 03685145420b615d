import { type FoodWeb, linkName } from '@foodweb/core';
import type { Series } from './series.ts';

/** One number to be had from each run. */
export interface Measure {
  /** What is measured, such as "autocorrelation at lag 5". */
  readonly quantity: string;
  /** Of what: a species, a link, a pair or the whole web. */
  readonly subject: string;
  /** The species whose series it needs. */
  readonly species: readonly number[];
  /** NaN if the series lacks the pattern. */
  of(series: Series): number;
}

/** A kind of pattern. A library user can write one and pass it to a comparison. */
export interface Pattern {
  readonly id: string;
  readonly summary: string;
  readonly leastYears: number;
  readonly needsFlows?: boolean;
  /** Whether it depends on the unit of biomass, so that a survey index cannot show it. */
  readonly absolute?: boolean;
  measures(web: FoodWeb, years: number): Measure[];
}

/** A measure for each species. */
export function bySpecies(
  web: FoodWeb,
  quantity: string,
  of: (series: Series, species: number) => number,
): Measure[] {
  return web.species.map(({ name }, s) => ({
    quantity,
    subject: name,
    species: [s],
    of: (series) => of(series, s),
  }));
}

/** A measure for each chosen link. */
export function byLink(
  web: FoodWeb,
  quantity: string,
  chosen: (link: number) => boolean,
  of: (series: Series, link: number) => number,
): Measure[] {
  return web.links.flatMap(({ prey, predator }, link): Measure[] =>
    chosen(link)
      ? [
          {
            quantity,
            subject: linkName(web, link),
            species: [prey, predator],
            of: (series) => of(series, link),
          },
        ]
      : [],
  );
}

/** A measure of the whole web. */
export function ofWeb(web: FoodWeb, quantity: string, of: (series: Series) => number): Measure {
  return { quantity, subject: 'the web', species: [...web.species.keys()], of };
}
