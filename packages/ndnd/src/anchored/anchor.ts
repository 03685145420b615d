import { type FoodWeb, linkTrait, predationLinks, speciesTrait } from '@foodweb/core';
import type { Sum } from '@foodweb/numerics/simplex';
import { greatestPressure } from '../availability.ts';

export interface AnchorSettings {
  readonly availability: number;
  readonly maxInertia: number;
}

/** The reference state of a calibrated web, and the three changes that it makes to NDND's limits. */
export class Anchor {
  /** F*, by link. A link without one stays at 0. */
  readonly flows: Float64Array;
  /** Σ F / F*, as a sum over links for each prey. */
  readonly pressureSums: readonly Sum[];
  private readonly biomass: Float64Array;
  private readonly harvest: Float64Array;
  private readonly settings: AnchorSettings;

  constructor(web: FoodWeb, settings: AnchorSettings) {
    this.settings = settings;
    this.biomass = speciesTrait(web, 'referenceBiomass');
    this.harvest = speciesTrait(web, 'referenceHarvest');
    this.flows = linkTrait(web, 'flow').map((flow, link) =>
      this.biomass[web.links[link].prey] > 0 ? flow : 0,
    );
    this.pressureSums = predationLinks(web).map((links) =>
      links
        .filter((link) => this.flows[link] > 0)
        .map((link) => ({ variable: link, weight: 1 / this.flows[link] })),
    );
  }

  /** The limit on Σ F / F* for a prey at this biomass. */
  greatestPressure(prey: number, biomass: number): number {
    const predators = this.pressureSums[prey].length;
    if (predators === 0) return 0;
    return greatestPressure(this.settings.availability, predators, biomass / this.biomass[prey]);
  }

  /** A species that can fall faster than satiation lets it recover would drift down. */
  inertia(stated: number): number {
    return Math.min(stated, this.settings.maxInertia);
  }

  /** The harvest that widens inertia. The stated harvest is part of the steady state already. */
  extraHarvest(species: number, harvest: number): number {
    return Math.max(0, harvest - this.harvest[species]);
  }
}
