import { readdirSync } from 'node:fs';
import { speciesIndex, speciesTrait } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { SHARED, expected, hasShared } from '../../../test/reference-data.ts';
import { runOf } from '../../../test/small-webs.ts';
import { readWeb } from '../../formats/src/index.ts';
import { sharedFolder } from '../../formats/test/files.ts';
import { ecosim } from '../src/index.ts';

function scheduleOf(web, { from, harvestFactor, productionFactor }) {
  const changes = web.species.flatMap(({ name, traits }) => {
    const change = (trait, factor) => ({
      time: from,
      species: name,
      trait,
      value: factor * traits[trait],
    });
    if (traits.category === 'producer') return [change('import', productionFactor)];
    return name in harvestFactor ? [change('harvest', harvestFactor[name])] : [];
  });
  return { changes };
}

describe.skipIf(!hasShared)('against Rpath', () => {
  it.each(['toy', 'eastern-bering-sea'])('matches every case on %s', (name) => {
    const web = readWeb(sharedFolder(`ecopath/${name}`));
    const { cases } = expected(`ecosim-${name}`);
    expect(cases.length).toBeGreaterThan(1);
    for (const one of cases) {
      const { vulnerability, handling, years } = one;
      const run = runOf(
        web,
        ecosim,
        { vulnerability, handling },
        { years, schedule: scheduleOf(web, one) },
      );
      expect(Object.keys(one.biomass)).toHaveLength(web.species.length);
      for (const [group, series] of Object.entries(one.biomass)) {
        const s = speciesIndex(web, group);
        expectClose(
          run.biomass.filter((_, at) => at % web.species.length === s),
          series,
          1e-4,
        );
      }
    }
  });

  it.each(hasShared ? readdirSync(`${SHARED}ecopath`) : [])('starts steady on %s', (name) => {
    const web = readWeb(sharedFolder(`ecopath/${name}`));
    const { biomass } = runOf(web, ecosim, {}, { years: 100, step: 100 });
    expect(biomass.slice(web.species.length)).toEqual(speciesTrait(web, 'biomass'));
  });
});
