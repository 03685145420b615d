// The headers that ecologists write, for all readers. Each list holds keys (see `keyOf`), the best first.
import { KNOWN_TRAITS } from '@foodweb/core/internal/web';
import { keyOf } from './headers.ts';

/** Every pairing of a word of the first list with one of the second. */
function joined(starts: readonly string[], ends: readonly string[]): string[] {
  return ends.flatMap((end) => starts.map((start) => start + end));
}

export const TIME_KEYS = [
  'year',
  'time',
  'years',
  't',
  'yr',
  'date',
  'season',
  ...joined(['survey', 'sampling', 'sample', 'calendar', 'fishing'], ['year', 'date', 'season']),
];

export const SPECIES_KEYS = [
  'name',
  'node',
  'species',
  'speciesname',
  'groupname',
  'group',
  'taxon',
  ...joined(
    ['functional', 'trophic', 'ecopath', 'model', 'species'],
    ['group', 'groupname', 'groups'],
  ),
  ...joined(['taxon', 'node', 'scientific', 'latin', 'common', 'compartment', 'stock'], ['name']),
  'species/group',
  'group/species',
  'trophicspecies',
  'taxonomy',
  'taxa',
  'names',
  'groups',
  'compartment',
  'guild',
  'organism',
  'stock',
];

/** Codes by which a table of links may refer to the species. */
export const ID_KEYS = [
  ...joined(['species', 'node', 'taxon', 'group', 'sp', ''], ['id', 'code', 'no', 'number']),
  'abbreviation',
  'abbr',
  'key',
];

const NAME_ENDINGS = [
  '',
  'name',
  'species',
  'speciesname',
  'taxon',
  'taxonomy',
  'taxa',
  'group',
  'groupname',
  'scientificname',
  'commonname',
  'item',
  'node',
  'id',
  'speciesid',
  'nodeid',
  'code',
  'no',
  'number',
];

export const PREY_KEYS = [
  ...joined(['prey', 'resource', 'res', 'food', 'donor'], NAME_ENDINGS),
  'resources',
];
export const PREDATOR_KEYS = [
  ...joined(['predator', 'consumer', 'con', 'pred', 'recipient'], NAME_ENDINGS),
  'predators',
  'consumers',
];
/** A column that lists the prey of each row's species. */
export const PREY_LIST_KEYS = ['prey', 'preys', 'eats', 'feedson', 'preylist', 'preyitems'];

export const UNIT_KEYS = ['unit', 'units'];
export const REMARK_KEYS = joined(['remark', 'note', 'comment'], ['', 's']);

/** The label of a row or column that sums up the others, as in "Grand Total" or "Column sum". */
export const SUM_LABEL =
  /^(?:(?:grand|row|col|column|diet|sub)[\s._-]*)?(?:sum|total)s?(?:[\s._-]*(?:diet|intake|result|biomass|catch|landings|discards|of .*))?\s*(?:\(.*\)|%)?:?$|^all (?:groups|species|taxa|prey|predators)$|^(?:[Σ∑]|summe|somme|suma|gesamt|totalt|totale|\(?1 ?[-−] ?sum\)?)$/i;
export const STATISTIC_LABEL =
  /^(?:mean|average|median|min(?:imum)?|max(?:imum)?|s\.?[de]\.?|st\.? ?dev|cv)\b/i;

export const BIOMASS_KEYS = [
  'biomass',
  'b',
  ...joined(['mean', 'total', 'initial', 'standing', 'stock', 'wet'], ['biomass']),
  'biomassdensity',
  'standingstock',
  'standingcrop',
];
export const PRODUCTION_KEYS = ['production/biomass', 'p/b', 'pb', 'p:b', 'p/bratio', 'pbratio'];
export const CONSUMPTION_KEYS = ['consumption/biomass', 'q/b', 'qb', 'q:b', 'q/bratio', 'qbratio'];
export const EE_KEYS = ['ecotrophicefficiency', 'ee'];
export const HARVEST_KEYS = [
  'f',
  'fishingmortality',
  'fishingmortalityrate',
  'fishingmort',
  'fishingrate',
  'harvestrate',
];
export const CATCH_KEYS = [
  'catch',
  'catches',
  'totalcatch',
  'landings',
  'landing',
  'yield',
  'removals',
];

const SHARE_WORDS = ['share', 'fraction', 'proportion', 'percent', 'percentage', 'pct', '%'];

const OTHER_NAMES: Readonly<
  Record<'species' | 'links', Readonly<Record<string, readonly string[]>>>
> = {
  species: {
    biomass: BIOMASS_KEYS,
    production: PRODUCTION_KEYS,
    consumption: CONSUMPTION_KEYS,
    harvest: HARVEST_KEYS,
    import: ['imports'],
    export: ['exports'],
    losses: ['loss', 'lossrate', 'otherlosses'],
    assimilation: ['assimilationefficiency', 'assimilationeff', 'ae'],
    refuge: ['refugebiomass'],
    bodyMass: [
      'bodyweight',
      'meanbodymass',
      'meanbodyweight',
      'individualmass',
      'individualweight',
      'massmean',
      'meanmass',
      'meanweight',
    ],
    category: ['metaboliccategory', 'metabolictype'],
  },
  links: {
    flow: ['flows', 'flux', 'biomassflow', 'biomassflux', 'trophicflow'],
    diet: [
      ...joined(['diet'], ['', 'composition', 'comp', ...SHARE_WORDS]),
      ...joined(SHARE_WORDS, ['diet', 'ofdiet', 'indiet']),
    ],
  },
};

const KNOWN_BY_KEY = new Map([...KNOWN_TRAITS.keys()].map((trait) => [keyOf(trait), trait]));

/** The known trait that a header spells, in any letter case or spacing. */
export function spelledTrait(title: string): string | undefined {
  return KNOWN_BY_KEY.get(keyOf(title));
}

/** The trait that a header means, by its own name or by another. */
export function meantTrait(title: string, of: 'species' | 'links'): string | undefined {
  const key = keyOf(title);
  return (
    spelledTrait(title) ??
    Object.entries(OTHER_NAMES[of]).find(([, keys]) => keys.includes(key))?.[0]
  );
}
