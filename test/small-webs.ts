import { configure, createWeb, simulate } from '../packages/core/src/index.ts';

/** `species` maps names to traits, and each link is [prey, predator, traits]. */
export function webOf(species, links = []) {
  return createWeb({
    species: Object.entries(species).map(([name, traits]) => ({ name, ...traits })),
    links: links.map(([prey, predator, traits]) => ({ prey, predator, ...traits })),
  });
}

export const ALGAE = { biomass: 10, import: 30, losses: 1, inertia: 0.5, refuge: 0.1 };
export const GRAZER = {
  biomass: 5,
  losses: 2,
  assimilation: 0.5,
  satiation: 8,
  inertia: 0.3,
  refuge: 0.05,
};

/** Steady as it stands, with a flow of 20. */
export const grazing = (algae = {}, grazer = {}, link = {}) =>
  webOf({ Algae: { ...ALGAE, ...algae }, Grazer: { ...GRAZER, ...grazer } }, [
    ['Algae', 'Grazer', link],
  ]);

export const runOf = (web, model, options, settings) =>
  simulate(web, configure(model, options), settings).run();

/** The same web with its biomass in another unit. */
export function inUnit(web, factor) {
  const scaled = (traits) =>
    Object.fromEntries(
      Object.entries(traits).map(([name, value]) => [
        name,
        ['biomass', 'import', 'export', 'refuge', 'ceiling'].includes(name)
          ? value * factor
          : value,
      ]),
    );
  return {
    ...web,
    species: web.species.map(({ name, traits }) => ({ name, traits: scaled(traits) })),
  };
}
