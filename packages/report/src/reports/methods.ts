import { listOf } from '@foodweb/core';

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

export const GLOBAL_TEST =
  'a two-sided global rank test at the 5% level, which combines extreme rank length (Myllymäki et al. 2017) with the smallest continuous rank';
