import type { Links } from '../links.ts';

/**
 * With λ = γα, each species has one price, p = αB − ν, and a link costs φ_ij − p_i + γ_j κ_i p_j.
 * Returns that α for each species, or undefined if the web's costs cannot be written so.
 * A species that nothing eats needs no accessibility, and takes λ/γ.
 */
export function pricePerBiomass(links: Links, speciesCount: number): Float64Array | undefined {
  const { prey, predator, accessibility, competition, efficiency } = links;
  const slopes = new Float64Array(speciesCount).fill(1);
  for (const [link, j] of predator.entries()) slopes[j] = competition[link] / efficiency[link];
  for (const [link, i] of prey.entries()) slopes[i] = accessibility[link];
  const agrees = predator.every(
    (j, link) =>
      Math.abs(competition[link] - efficiency[link] * slopes[j]) < 1e-12 * competition[link],
  );
  return agrees && slopes.every((slope) => slope > 0) ? slopes : undefined;
}
