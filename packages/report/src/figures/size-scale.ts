/** Turns a biomass or a flow into a size in pixels. */
export type SizeScale = (value: number) => number;

const WIDEST_RATIO = 1e6;
/** Where in the range of sizes to draw values that are all equal. */
const SHARE_IF_EQUAL = 0.4;

/** A log scale over at most six orders of magnitude. 0 stays 0. */
export function logSizeScale(
  series: readonly ArrayLike<number>[],
  smallest: number,
  largest: number,
): SizeScale {
  const positive = series.flatMap((values) => Array.from(values)).filter((value) => value > 0);
  const low = positive.reduce((a, b) => Math.min(a, b), Infinity);
  const high = positive.reduce((a, b) => Math.max(a, b), 0);
  const range = Math.log(high / Math.max(low, high / WIDEST_RATIO));
  return (value) => {
    if (!(value > 0)) return 0;
    const share = range > 0 ? Math.max(0, 1 + Math.log(value / high) / range) : SHARE_IF_EQUAL;
    const size = smallest + (largest - smallest) * share;
    return Math.round(10 * size) / 10;
  };
}
