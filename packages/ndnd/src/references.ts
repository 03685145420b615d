import type { Reference } from '@foodweb/core';

export const PLANQUE_2014: Reference = {
  citation: 'Planque et al. 2014',
  full: 'Planque B, Lindstrøm U, Subbey S (2014). Non-deterministic modelling of food-web dynamics. PLoS ONE 9: e108243.',
};

export const MULLON_2009: Reference = {
  citation: 'Mullon et al. 2009',
  full: 'Mullon C, Fréon P, Cury P, Shannon L, Roy C (2009). A minimal model of the variability of marine ecosystems. Fish and Fisheries 10: 115–131.',
};
