import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { lotkaVolterra } from '../examples/lotka-volterra.js';
import { configure } from '../packages/core/src/index.ts';
import { conformanceSuite } from '../packages/core/src/testing/index.ts';

// Each statement of the page is written out again from what its script prints, so that a change in
// either fails. A sampler that draws otherwise changes the first two scripts: copy their new numbers.
const PAGE = readFileSync('docs/papers.md', 'utf8').replaceAll(/ +/g, ' ').replaceAll('**', '');

function expectPageToSay(...statements) {
  expect(statements.filter((statement) => !PAGE.includes(statement))).toEqual([]);
}

function outputOf(script) {
  const output = execFileSync(process.execPath, [`examples/${script}.js`], { encoding: 'utf8' });
  expect(output).not.toMatch(/NaN|undefined/);
  return output;
}

/** The tables that console.table printed. Each maps the cell in the column `key` to its row. */
function tablesIn(output, key) {
  return output.match(/┌[^┘]*┘/g).map((table) => {
    const lines = table.split('\n').filter((line) => line.startsWith('│'));
    const [header, ...rows] = lines.map((line) => line.split('│').slice(1, -1).map(readCell));
    const records = rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]])));
    return Object.fromEntries(records.map((record) => [record[key], record]));
  });
}

function readCell(cell) {
  const text = cell.trim().replaceAll("'", '');
  return Number.isNaN(Number(text)) ? text : Number(text);
}

const decimals = (value, count = 2) => Number(value).toFixed(count).replace('-', '−');

describe('docs/papers.md quotes what is printed by', () => {
  it('planque-2014.js', () => {
    const [species, links] = tablesIn(outputOf('planque-2014'), 'subject');
    const volatility = (name) => decimals(species[name].volatility);
    const memory = (name) => species[name]['autocorrelation at lag 5'];
    const recruitment = Object.values(species).map((row) => row['stock–recruitment correlation']);
    const sardine = links['Phytoplankton → Sardine'];
    const hake = links['Anchovy → Hake'];
    expectPageToSay(
      `Volatility is ${volatility('Squid')} in squid, ${volatility('Zooplankton')} in zooplankton and ${volatility('Anchovy')} in anchovy. Sardine (${volatility('Sardine')}) is not among the highest`,
      `(volatility ${volatility('Birds')}, ${volatility('Seals')} and ${volatility('Whales')}), but hake has ${volatility('Hake')}`,
      `rises from ${decimals(memory('Phytoplankton'))} in phytoplankton`,
      ...['Hake', 'Birds', 'Seals', 'Whales'].map(
        (name) => `about ${decimals(memory(name), 1)} in hake and the top predators`,
      ),
      `Correlations of ${decimals(Math.min(...recruitment))} to ${decimals(Math.max(...recruitment))}`,
      `r = ${decimals(sardine['predator–prey correlation'])}, and negative in every 20-year window`,
      `r = ${decimals(hake['predator–prey correlation'])}, and negative in half the windows`,
    );
    expect(sardine['top-down share']).toBe(1);
    expect(hake['top-down share']).toBeCloseTo(0.5, 1);
  });

  it('mullon-2009-minimal.js', () => {
    const output = outputOf('mullon-2009-minimal');
    const [species] = tablesIn(output, 'name');
    expect(Object.keys(species)).toHaveLength(9);
    for (const [name, row] of Object.entries(species)) {
      const line = PAGE.split('\n').find((text) => text.startsWith(`| ${name} |`));
      const [, , , variation, , fiveYears, nineYears] = line.split('|').map(Number);
      expect({ name, variation, fiveYears, nineYears }).toEqual({
        name,
        variation: row.variation,
        fiveYears: row['volatility, 5 years'],
        nineYears: row['volatility, 9 years'],
      });
    }
    const [, plankton] = /Phytoplankton and Zooplankton: (\S+)/.exec(output);
    const [, fish, sd] = /Anchovy and Sardine: (\S+) \(sd (\S+)\)/.exec(output);
    expectPageToSay(
      `Phytoplankton and zooplankton correlate at ${decimals(plankton)} `,
      `Anchovy and sardine correlate at +${decimals(fish)}, with an sd of ${sd} `,
    );
  });

  it('neats-diversity.js', () => {
    const [{ 0: without, ...withCompetition }] = tablesIn(
      outputOf('neats-diversity'),
      'competition',
    );
    expect(Object.keys(withCompetition)).toEqual(['0.02', '0.04', '0.06', '0.08', '0.1']);
    expectPageToSay(
      `At most ${without.greatestRichness}, and ${decimals(without.richness, 1)} on average. Shannon ${decimals(without.Shannon)}, Simpson ${decimals(without.Simpson, 1)} `,
      ...Object.values(withCompetition).map(
        ({ richness, Shannon, Simpson }) =>
          `all ${richness} persist at every Λ from 0.02 to 0.1, with Shannon ${decimals(Shannon)} and Simpson ${decimals(Simpson, 1)} `,
      ),
    );
  });

  it('neats-upwelling.js', () => {
    const [{ Benguela, Humboldt }] = tablesIn(outputOf('neats-upwelling'), '(index)');
    expectPageToSay(
      `Plankton ${Humboldt.Plankton} and fish ${Humboldt['Pelagic fish']}, against ${Benguela.Plankton} and ${Benguela['Pelagic fish']} in the Benguela`,
    );
  });

  it('neats-chile.js', () => {
    const output = outputOf('neats-chile');
    const [grazing, fishing] = output
      .split('Top-down')
      .map((part) => [...part.matchAll(/×(\S+): without (.*)/g)])
      .map((lines) => lines.map(([, factor, lost]) => ({ factor: Number(factor), lost })));
    const factorsWithout = (name) =>
      grazing.filter(({ lost }) => lost.includes(name)).map(({ factor }) => factor);
    const factors = grazing.map(({ factor }) => factor);
    const withoutAnchovy = factorsWithout('Anchovy');
    const withoutMesopelagics = factorsWithout('Mesopelagics');
    expect(withoutAnchovy).toEqual(factors.slice(-withoutAnchovy.length));
    expect(factorsWithout('Common sardine')).toEqual(withoutAnchovy);
    expect(withoutMesopelagics).toEqual(factors.slice(0, withoutMesopelagics.length));
    expect(fishing.filter(({ lost }) => lost !== 'none')).toEqual([]);

    const [keystones] = tablesIn(output, 'species');
    const ranking = Object.keys(keystones);
    expect(keystones.Jellies.effect).toBe(0);
    expectPageToSay(
      `Anchovy and sardine vanish from ×${withoutAnchovy[0]} `,
      `They vanish at ×${withoutMesopelagics.at(-1)} and below`,
      `No species vanishes from ×${fishing[0].factor} to ×${fishing.at(-1).factor} `,
      `Its effect is large (${decimals(keystones.Mesozooplankton.effect, 1)}), but it ranks ${ranking.indexOf('Mesozooplankton') + 1}th of ${ranking.length} relative to biomass. ${ranking[0]} rank first`,
      'they affect no other species',
    );
  });
});

describe('the Lotka–Volterra plugin conforms', () => {
  it.each(conformanceSuite(configure(lotkaVolterra), { unique: true }))('$name', ({ check }) =>
    check(),
  );
});
