import {
  type Finding,
  type FoodWeb,
  type RunRequest,
  counted,
  formatNumber,
  listOf,
} from '@foodweb/core';
import type { EcosimOptions } from './options.ts';
import type { Parameters } from './parameters.ts';
import { statedVulnerabilities } from './vulnerability.ts';

/** What a user must know of how Ecosim reads this web. */
export function assumptionsOf(
  web: FoodWeb,
  { budgets }: Parameters,
  options: EcosimOptions,
): string[] {
  const namesWhere = (test: (s: number) => boolean): string[] =>
    web.species.filter((_, s) => test(s)).map(({ name }) => name);
  const accumulating = namesWhere((s) => budgets[s].accumulation !== 0);
  const pools = namesWhere((s) => budgets[s].isDetritus);
  const withoutFates = namesWhere(
    (s) =>
      budgets[s].isDetritus &&
      budgets.every(({ detritusFate, discardFate }) => !detritusFate.has(s) && !discardFate.has(s)),
  );
  return [
    `${vulnerabilityInWords(web, options)} Handling is ${formatNumber(options.handling, 6)}.`,
    "Runs start at the web's own biomass and flows. These are steady whatever the vulnerability is.",
    'Ecosim runs without foraging-time adjustment, prey switching or age structure.',
    accumulating.length > 0 &&
      `The biomass accumulation and net emigration of ${listOf(accumulating)} leave the system, so that the start is steady. In Rpath it is not.`,
    pools.length > 0 &&
      'Forcing and noise multiply primary production and imported diet, but not the inflow of detritus.',
    withoutFates.length > 0 &&
      `No fate leads to ${listOf(withoutFates)}, so the inflow there is constant.`,
    `A living group is extinct below ${formatNumber(options.threshold)} of its reference biomass.`,
  ].filter((text) => text !== false);
}

function vulnerabilityInWords(web: FoodWeb, options: EcosimOptions): string {
  const usual = formatNumber(options.vulnerability, 6);
  const stated = statedVulnerabilities(web);
  if (stated === 0) return `Vulnerability is ${usual} on every link.`;
  if (stated === web.links.length)
    return 'The web states the vulnerability of every link, and so overrides the option.';
  return `The web states the vulnerability of ${counted(stated, 'link')}. It is ${usual} on the others.`;
}

/** A warning if a pool's import is changed other than by noise, since Ecosim does not read it. */
export function unusedImportFindings(
  web: FoodWeb,
  { budgets, referenceImport }: Parameters,
  { forcing, years }: RunRequest,
): Finding[] {
  const pools = [...budgets.keys()].filter((s) => budgets[s].isDetritus);
  const changed = new Set<string>();
  for (let time = 0; time < years && pools.length > 0; time = forcing.nextChange(time)) {
    const { import: imports, growth } = forcing.at(time);
    for (const s of pools) {
      const withNoise = referenceImport[s] * growth[s];
      if (Math.abs(imports[s] - withNoise) > 1e-9 * withNoise) changed.add(web.species[s].name);
    }
  }
  if (changed.size === 0) return [];
  const text = `The changed import of ${listOf([...changed])} has no effect. In Ecosim, the inflow of detritus follows from the other groups.`;
  return [{ text, warning: true }];
}
