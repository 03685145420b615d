export type GroupKind = 'consumer' | 'producer' | 'detritus';

/** A group as its files state it. Rates are per year, and what is undefined is left to be solved. */
export interface EcopathGroup {
  readonly name: string;
  /** Its file and row, for messages. */
  readonly place: string;
  readonly kind: GroupKind;
  readonly biomass?: number;
  /** P/B. */
  readonly production?: number;
  /** Q/B. */
  readonly consumption?: number;
  /** EE: the share of production that is used in the system. */
  readonly efficiency?: number;
  /** P/Q. */
  readonly conversion?: number;
  readonly unassimilated?: number;
  /** Landings and dead discards. */
  readonly catch: number;
  readonly discards: number;
  /** The share of its discards that goes to each pool, by its position among the groups. */
  readonly discardFate: ReadonlyMap<number, number>;
  /** Biomass accumulation and net emigration, as an amount and as a rate per biomass. */
  readonly accumulation: number;
  readonly accumulationRate: number;
  /** Detritus from outside the system. */
  readonly detritusInput: number;
  /** The share of each prey, by its position among the groups. */
  readonly diet: ReadonlyMap<number, number>;
  readonly importedDiet: number;
  /** The share of a mixotroph's food that it makes itself. */
  readonly photosynthesis?: number;
  /** Ecosim's, for each prey by its position among the groups. */
  readonly vulnerabilities?: ReadonlyMap<number, number>;
  /** The share of this group's detritus that goes to each pool, by its position among the groups. */
  readonly fate?: ReadonlyMap<number, number>;
}

export type Diet = Pick<EcopathGroup, 'diet' | 'importedDiet'>;

export interface EcopathModel {
  readonly name?: string;
  readonly biomassUnit?: string;
  readonly firstYear?: number;
  readonly source: string;
  readonly groups: readonly EcopathGroup[];
  readonly assumptions: readonly string[];
}

/** A group with nothing left to solve. A pool's production is its inflow. */
export interface SolvedGroup extends EcopathGroup {
  readonly biomass: number;
  readonly production: number;
  readonly consumption: number;
  readonly efficiency: number;
  readonly unassimilated: number;
}

export interface SolvedEcopath extends EcopathModel {
  readonly groups: readonly SolvedGroup[];
}

/** Σ_j Q_j · DC_ij: how much of each group is eaten, given what each consumes in all. */
export function predation(groups: readonly EcopathGroup[], intake: readonly number[]): number[] {
  const eaten = groups.map(() => 0);
  groups.forEach(({ diet }, predator) => {
    for (const [prey, share] of diet) eaten[prey] += intake[predator] * share;
  });
  return eaten;
}

/** All its food, as a share of Q/B × B. */
export function dietSum({ diet, importedDiet, photosynthesis = 0 }: EcopathGroup): number {
  return [...diet.values()].reduce((sum, share) => sum + share, importedDiet + photosynthesis);
}
