// The rules and structure of webs, for readers and analyses. This is no part of the public API.
export { statedImbalance } from '../balance/imbalance.ts';
export { WEB_LIMITS, createLocatedWeb } from '../web/create-web.ts';
export { ecopathGaps, ecopathProblems } from '../web/ecopath-budget.ts';
export { FATE_ROUNDING, type Fate, fateText, mixFates } from '../web/fates.ts';
export { basalSpecies, reachedFrom } from '../web/structure.ts';
export { isolatedSpecies, keepSpecies } from '../web/subweb.ts';
export {
  AMOUNT_TRAITS,
  CALIBRATED_TRAITS,
  CATEGORIES,
  ECOPATH_AMOUNTS,
  ECOPATH_TRAITS,
  KNOWN_TRAITS,
} from '../web/traits.ts';
