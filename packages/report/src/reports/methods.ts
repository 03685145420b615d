import type { ModelDescription } from '@foodweb/analysis/internal';
import { type Reference, type RunSettings, formatNumber, listOf } from '@foodweb/core';
import { DEFAULT_YEARS } from '@foodweb/core/internal/simulation';

/** The models' labels, each kind with its description and sources at its first mention. */
export function modelsInWords(
  labels: readonly string[],
  descriptions: readonly ModelDescription[] = [],
): string {
  const ids = labels.map((label) => label.split(':')[0]);
  const described = labels.map((label, k) => {
    const model = descriptions.find(({ id }) => id === ids[k]);
    if (model === undefined || ids.indexOf(ids[k]) < k) return label;
    const citations = model.references.map(({ citation }) => citation);
    return `${label} (${[model.description, ...citations].join('; ')})`;
  });
  return listOf(described, Infinity);
}

/** The length, step, noise and forcing of some runs. */
export function conditionsInWords(
  {
    years = DEFAULT_YEARS,
    step = 1,
    burnIn = 0,
    noise = 0,
    noiseMemory = 0,
    schedule,
  }: RunSettings & { burnIn?: number },
  timeUnit: string = 'years',
): string {
  const forced = [
    ...new Set(schedule?.changes.map(({ trait, species }) => `the ${trait} of ${species}`)),
  ];
  return [
    `Runs lasted ${years} ${timeUnit}${step === 1 ? '' : `, in steps of ${formatNumber(step)}`}${burnIn > 0 ? `, and the first ${burnIn} were discarded` : ''}.`,
    noise > 0 &&
      `Each import was multiplied every year by a lognormal factor of mean 1, log-sd ${noise} and lag-1 autocorrelation ${noiseMemory}.`,
    forced.length > 0 &&
      `A forcing set ${listOf(forced)}${schedule?.period === undefined ? '' : `, with a period of ${schedule.period}`}.`,
  ]
    .filter((sentence) => sentence !== false)
    .join(' ');
}

export const GLOBAL_TEST =
  'a two-sided global rank test at the 5% level, which combines extreme rank length (Myllymäki et al. 2017) with the smallest continuous rank';

/** The sources of the analyses. A model brings its own. */
const REFERENCES: readonly Reference[] = [
  {
    citation: 'Borrelli',
    full: 'Borrelli JJ. rend: an R package for ecological network dynamics. Manuscript.',
  },
  {
    citation: 'Drouineau et al. 2023',
    full: 'Drouineau H, Planque B, Mullon C (2023). RCaNmodel: an R package for Chance and Necessity modelling. Journal of Open Source Software 8(82): 4955.',
  },
  {
    citation: 'Planque & Mullon 2020',
    full: 'Planque B, Mullon C (2020). Modelling chance and necessity in natural systems. ICES Journal of Marine Science 77: 1573–1588.',
  },
  {
    citation: 'Hudson & Reuman 2013',
    full: 'Hudson LN, Reuman DC (2013). A cure for the plague of parameters: constraining models of complex population dynamics with allometries. Proceedings of the Royal Society B 280: 20131901.',
  },
  {
    citation: 'Myllymäki et al. 2017',
    full: 'Myllymäki M, Mrkvička T, Grabarnik P, Seijo H, Hahn U (2017). Global envelope tests for spatial processes. Journal of the Royal Statistical Society B 79: 381–404.',
  },
];

/** The full reference of each work that a methods paragraph cites. */
export function referencesIn(
  methods: string,
  descriptions: readonly ModelDescription[] = [],
): string[] {
  const known = [...REFERENCES, ...descriptions.flatMap(({ references }) => references)];
  const cited = known.filter(({ citation }) => methods.includes(citation)).map(({ full }) => full);
  return [...new Set(cited)].toSorted();
}
