import type { ForcedCatch } from '@foodweb/analysis/internal';
import { type FoodWeb, speciesNames, speciesTrait } from '@foodweb/core';
import type { Figure, Panel, Ranking } from './figure.ts';

const PANELS_IN_EXCERPT = 4;

/** The names, from the largest size. Those whose size is not a number are last. */
export function rankedBy(names: readonly string[], sizeOf: (k: number) => number): string[] {
  const sizes = names.map((_, k) => sizeOf(k)).map((size) => (Number.isNaN(size) ? -1 : size));
  return [...names.keys()]
    .toSorted((a, b) => Number(sizes[b] > sizes[a]) - Number(sizes[b] < sizes[a]))
    .map((k) => names[k]);
}

/** The species that are fished, from the largest catch. */
export function byCatch(web: FoodWeb, forced: readonly ForcedCatch[] = []): string[] {
  const names = speciesNames(web);
  const biomass = speciesTrait(web, 'biomass', 0);
  const harvest = speciesTrait(web, 'harvest', 0);
  const catches = names.map((name, s) =>
    forced.length > 0
      ? (forced.find(({ species }) => species === name)?.asked ?? 0)
      : harvest[s] * biomass[s],
  );
  const fishedCount = catches.filter((amount) => amount > 0).length;
  return rankedBy(names, (s) => catches[s]).slice(0, fishedCount);
}

/** All species, from the largest biomass. Detritus is last. */
export function byBiomass(web: FoodWeb): string[] {
  const biomass = speciesTrait(web, 'biomass', 0);
  const isDetritus = (s: number): boolean => web.species[s].traits.detritusPool !== undefined;
  return rankedBy(speciesNames(web), (s) => (isDetritus(s) ? 0 : biomass[s]));
}

export function byCatchAndBiomass(web: FoodWeb, forced?: readonly ForcedCatch[]): string[] {
  return inTurns([byCatch(web, forced), byBiomass(web)]);
}

/** The range of some amounts, as a share of the largest: 1 for a species that vanishes. */
export function relativeRange(amounts: readonly number[]): number {
  const known = amounts.filter(Number.isFinite);
  const least = known.reduce((a, b) => Math.min(a, b), Infinity);
  const most = known.reduce((a, b) => Math.max(a, b), 0);
  return most > 0 ? (most - least) / most : 0;
}

/** The first item of each list, then the second of each, and so on, without repeats. */
export function inTurns<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  const turns = Array.from({ length: longest }, (_, k) =>
    lists.flatMap((list) => list.slice(k, k + 1)),
  );
  return [...new Set(turns.flat())];
}

export function rankedPanels(panels: readonly Panel[], ranking: Ranking | undefined): Panel[] {
  const names = ranking?.names ?? [];
  const places = new Map(names.map((name, place) => [name, place]));
  const placeOf = ({ name = '' }: Panel): number => places.get(name) ?? names.length;
  return panels.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** The few panels of a figure that matter most. A figure that has no more is its own excerpt. */
export function excerptOf(figure: Figure): Figure {
  const { id, title, caption, legend, panels, ranking } = figure;
  if (panels.length <= PANELS_IN_EXCERPT) return figure;
  const count = `${PANELS_IN_EXCERPT} of ${panels.length}`;
  const choice =
    ranking === undefined
      ? `These are the first ${count}.`
      : `These ${count} are ${ranking.reason}.`;
  return {
    id: `${id}-excerpt`,
    title,
    caption: `${choice} ${caption}`,
    legend,
    panels: rankedPanels(panels, ranking).slice(0, PANELS_IN_EXCERPT),
    // The whole figure is further down, with the data.
    data: [],
  };
}
