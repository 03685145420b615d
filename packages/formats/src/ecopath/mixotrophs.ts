import { formatNumber } from '@foodweb/core';
import { type EcopathGroup, type GroupKind, dietSum } from './model.ts';

/** What a type from 0 to 2 means. One between 0 and 1 is a mixotroph's share of photosynthesis. */
export function kindOfType(
  type: number,
): Pick<EcopathGroup, 'kind' | 'photosynthesis'> | undefined {
  if (type > 0 && type < 1) return { kind: 'consumer', photosynthesis: type };
  const kind = (['consumer', 'producer', 'detritus'] satisfies GroupKind[])[type] as
    GroupKind | undefined;
  return kind && { kind };
}

/** A mixotroph's diet as shares of all its food. A diet that leaves room for photosynthesis already is kept. */
export function withMixotrophDiet(group: EcopathGroup): EcopathGroup {
  const { photosynthesis, diet, importedDiet } = group;
  if (photosynthesis === undefined) return group;
  const eaten = 1 - photosynthesis;
  const sum = dietSum(group) - photosynthesis;
  if (Math.abs(sum - eaten) < Math.abs(sum - 1)) return group;
  return {
    ...group,
    diet: new Map([...diet].map(([prey, share]) => [prey, share * eaten])),
    importedDiet: importedDiet * eaten,
  };
}

export function mixotrophNotes(groups: readonly EcopathGroup[]): string[] {
  return groups.flatMap(({ name, photosynthesis }) =>
    photosynthesis === undefined
      ? []
      : `${name} is a mixotroph: ${formatNumber(100 * photosynthesis)}% of its food is photosynthesis, which counts as an import, and its diet is the rest.`,
  );
}
