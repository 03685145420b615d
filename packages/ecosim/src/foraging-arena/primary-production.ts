import { termSlope } from './consumption.ts';

/**
 * The photosynthesis of a producer, as in Rpath. It can at most double, whatever the vulnerability.
 *
 *     production = (P/B)·B* · 2x / (1 + x)
 */
export function primaryProduction(referenceProduction: number, relativeBiomass: number): number {
  return (referenceProduction * 2 * relativeBiomass) / (1 + relativeBiomass);
}

/** Its slope in x. */
export function primaryProductionSlope(
  referenceProduction: number,
  relativeBiomass: number,
): number {
  return referenceProduction * termSlope(relativeBiomass, 2);
}
