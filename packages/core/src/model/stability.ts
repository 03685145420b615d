/** An eigenvalue this near to 0 is 0 but for rounding, as on a line of equilibria. */
const NEUTRAL = 1e-10;

export function stabilityOf(leadingEigenvalue: number): 'stable' | 'neutral' | 'unstable' {
  if (Math.abs(leadingEigenvalue) < NEUTRAL) return 'neutral';
  return leadingEigenvalue < 0 ? 'stable' : 'unstable';
}
