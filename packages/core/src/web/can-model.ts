// A model of chance and necessity (CaN), as plain data. It is here because `formats` reads and writes
// it and `can` solves it, and neither knows of the other.
import { didYouMean } from '../text/nearest-name.ts';

interface Placed {
  /** Its file, sheet and row, for messages. */
  readonly place?: string;
}

/** RCaN's names for γ, κ, μ, ρ, σ and β, and the trait of a web that each one is. */
export const CAN_PARAMETERS = [
  { name: 'AssimilationE', trait: 'assimilation' },
  { name: 'Digestibility', trait: 'digestibility' },
  { name: 'OtherLosses', trait: 'losses' },
  { name: 'Inertia', trait: 'inertia' },
  { name: 'Satiation', trait: 'satiation' },
  { name: 'RefugeBiomass', trait: 'refuge' },
] as const;

export type CanParameter = (typeof CAN_PARAMETERS)[number]['name'];

export interface CanComponent extends Placed {
  /** As constraints write it. */
  readonly name: string;
  /** As results write it, if that differs. */
  readonly label?: string;
  /** Whether its biomass is modelled. */
  readonly inside: boolean;
  readonly parameters: Readonly<Partial<Record<CanParameter, number>>>;
}

export interface CanFlux extends Placed {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  readonly trophic: boolean;
  readonly tags?: readonly string[];
}

export interface CanSeries extends Placed {
  readonly name: string;
  /** One for each of the model's years. */
  readonly values: readonly (number | null)[];
}

export interface CanConstraint extends Placed {
  readonly id: string;
  readonly text: string;
  /** As in "1988:2019". By default, all years. */
  readonly timeRange?: string;
  /** By default, true. */
  readonly active?: boolean;
}

export interface CanAlias extends Placed {
  readonly name: string;
  readonly formula: string;
}

export interface CanModel {
  readonly name?: string;
  readonly biomassUnit?: string;
  /** Consecutive calendar years. */
  readonly years: readonly number[];
  readonly components: readonly CanComponent[];
  readonly fluxes: readonly CanFlux[];
  /** Tags that constraints may use even if no flux has them. */
  readonly tags?: readonly string[];
  readonly series: readonly CanSeries[];
  readonly constraints: readonly CanConstraint[];
  readonly aliases?: readonly CanAlias[];
  /** What was assumed in making it from a web. */
  readonly assumptions?: readonly string[];
}

/** The start of a message about a row of a model: "place (name)". */
export function canPlace({ place }: Placed, kind: string, name: string): string {
  return place === undefined ? `The ${kind} ${name}` : `${place} (${name})`;
}

/** What is wrong with the components and fluxes as a network. */
export function canNetworkProblems({
  components,
  fluxes,
}: Pick<CanModel, 'components' | 'fluxes'>): string[] {
  const problems: string[] = [];
  const names = new Set<string>();
  for (const component of components) {
    if (names.has(component.name))
      problems.push(`${canPlace(component, 'component', component.name)}: it is listed twice.`);
    names.add(component.name);
  }
  for (const flux of fluxes) {
    for (const end of new Set([flux.from, flux.to])) {
      if (names.has(end)) continue;
      const where = canPlace(flux, 'flux', flux.name);
      problems.push(
        end === ''
          ? `${where}: it needs a component under both From and To.`
          : `${where}: there is no component "${end}".${didYouMean(end, [...names])}`,
      );
    }
  }
  if (!components.some(({ inside }) => inside))
    problems.push('No component is inside the model, so there is no biomass to follow.');
  return problems;
}
