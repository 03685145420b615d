import { type FoodWeb, balance, hasTrait, listOf, speciesTrait, withTraits } from '@foodweb/core';

/** Writes out the reference state, and moves the web's biomass to it. */
export function calibrateAnchored(web: FoodWeb): FoodWeb {
  if (isCalibrated(web)) return web;
  const { biomass, flows, assumptions } = balance(web);
  const harvest = speciesTrait(web, 'harvest');
  const absent = web.species.filter((_, s) => biomass[s] === 0).map(({ name }) => name);
  const absence = `Outside the reference state, a species starts at 0 and has no flows and no refuge: ${listOf(absent, Infinity)}.`;
  return withTraits(web, {
    species: (_, s) => ({
      biomass: biomass[s],
      referenceBiomass: biomass[s],
      referenceHarvest: harvest[s],
      ...(biomass[s] === 0 && { refuge: 0 }),
    }),
    links: (_, link) => ({ flow: flows[link] }),
    assumptions: absent.length > 0 ? [...assumptions, absence] : assumptions,
  });
}

function isCalibrated({ species, links }: FoodWeb): boolean {
  return (
    species.every(
      (one) => hasTrait(one, 'referenceBiomass') && hasTrait(one, 'referenceHarvest'),
    ) && links.every((link) => hasTrait(link, 'flow'))
  );
}
