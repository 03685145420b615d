// Checking what users give, and telling them what is wrong. This is no part of the public API.
export { isUserError, messageOf, refuseProblems } from '../errors.ts';
export { type Bounds, SEEDS, requireCounts, withinBounds } from '../text/bounds.ts';
export { parseDecimal, readNumber } from '../text/decimal.ts';
export { didYouMean, isNearMiss, isLikelySlip, nearestName } from '../text/nearest-name.ts';
export {
  type NamedSetting,
  columnText,
  flagOf,
  rewriteSettings,
  settingText,
  withFlags,
} from '../text/setting-names.ts';
export { refuseUnknownSettings } from '../text/settings.ts';
