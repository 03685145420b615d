import type { TraitValue } from '@foodweb/core';
import { type Fate, fateText } from '@foodweb/core/internal/web';
import { detritusInflows } from './detritus.ts';
import { type SolvedGroup, dietSum } from './model.ts';

/** The traits of each group that Ecosim needs beside its flows. docs/web-file.md gives their meanings. */
export function ecosimTraits(
  groups: readonly SolvedGroup[],
  eaten: readonly number[],
): Record<string, TraitValue | undefined>[] {
  const pools = [...groups.keys()].filter((g) => groups[g].kind === 'detritus');
  const poolNumbers = new Map(pools.map((g, k) => [g, k + 1]));
  // In Ecosim, a diet that adds up to 0.99 also gives 1% less unassimilated food.
  const inflows = detritusInflows(
    groups.map((group) => ({ ...group, consumption: group.consumption * dietSum(group) })),
    groups.map((group, g) => eaten[g] + group.catch),
  );
  return groups.map((group, g) => {
    const { kind, biomass } = group;
    // A pool's share for itself is no flow.
    const textOf = (fate: Fate = new Map()): string | undefined =>
      fateText(
        new Map(
          [...poolNumbers].map(([pool, number]) => [
            number,
            pool === g ? 0 : (fate.get(pool) ?? 0),
          ]),
        ),
      );
    const accumulation = biomass > 0 ? group.accumulation / biomass + group.accumulationRate : 0;
    return {
      production: kind === 'detritus' && biomass > 0 ? inflows[g] / biomass : group.production,
      unassimilated: kind === 'consumer' ? group.unassimilated : undefined,
      importedFood: biomass * group.consumption * group.importedDiet || undefined,
      photosynthesis: biomass * group.consumption * (group.photosynthesis ?? 0) || undefined,
      accumulation: accumulation || undefined,
      detritusPool: poolNumbers.get(g),
      detritusInput: (kind === 'detritus' && group.detritusInput) || undefined,
      detritusFate: textOf(group.fate),
      discards: group.discards > 0 ? group.discards / group.catch : undefined,
      discardFate: textOf(group.discardFate),
    };
  });
}
