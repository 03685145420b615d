import { type RunSettings, formatNumber, listOf } from '@foodweb/core';
import { DEFAULT_YEARS } from '@foodweb/core/internal/simulation';

const MODELS = new Map([
  [
    'ndnd',
    'non-deterministic network dynamics, in which flows are drawn uniformly from all that mass balance, satiation, inertia and refuge allow; Planque et al. 2014',
  ],
  [
    'mmm',
    'a minimal model, in which biomass is drawn uniformly from the nearby states that have steady flows; Mullon et al. 2009',
  ],
  ['random-walk', 'a lognormal random walk; Mullon et al. 2009'],
  ['bioenergetic', 'bioenergetic differential equations; Yodzis & Innes 1992'],
  ['neats', 'a network-economics equilibrium; Mullon, Shin & Cury 2009'],
]);

/** The models' labels, each kind with its description and source at its first mention. */
export function modelsInWords(labels: readonly string[]): string {
  const ids = labels.map((label) => label.split(':')[0]);
  return listOf(
    labels.map((label, k) =>
      MODELS.has(ids[k]) && ids.indexOf(ids[k]) === k ? `${label} (${MODELS.get(ids[k])})` : label,
    ),
    Infinity,
  );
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

const REFERENCES = new Map([
  ['Borrelli', 'Borrelli JJ. rend: an R package for ecological network dynamics. Manuscript.'],
  [
    'Hudson & Reuman 2013',
    'Hudson LN, Reuman DC (2013). A cure for the plague of parameters: constraining models of complex population dynamics with allometries. Proceedings of the Royal Society B 280: 20131901.',
  ],
  [
    'Mullon et al. 2009',
    'Mullon C, Fréon P, Cury P, Shannon L, Roy C (2009). A minimal model of the variability of marine ecosystems. Fish and Fisheries 10: 115–131.',
  ],
  [
    'Mullon, Shin & Cury 2009',
    'Mullon C, Shin Y, Cury P (2009). NEATS: a network economics approach to trophic systems. Ecological Modelling, doi:10.1016/j.ecolmodel.2009.02.008.',
  ],
  [
    'Myllymäki et al. 2017',
    'Myllymäki M, Mrkvička T, Grabarnik P, Seijo H, Hahn U (2017). Global envelope tests for spatial processes. Journal of the Royal Statistical Society B 79: 381–404.',
  ],
  [
    'Planque et al. 2014',
    'Planque B, Lindstrøm U, Subbey S (2014). Non-deterministic modelling of food-web dynamics. PLoS ONE 9: e108243.',
  ],
  [
    'Yodzis & Innes 1992',
    'Yodzis P, Innes S (1992). Body size and consumer-resource dynamics. American Naturalist 139: 1151–1175.',
  ],
]);

/** The full reference of each work that a methods paragraph cites. */
export function referencesIn(methods: string): string[] {
  return [...REFERENCES]
    .filter(([citation]) => methods.includes(citation))
    .map(([, reference]) => reference);
}
