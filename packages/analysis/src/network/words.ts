import { type FoodWeb, counted, formatNumber } from '@foodweb/core';
import { ALPHA } from '../null-test/global-test.ts';
import { type Block, type Summary, statement, table } from '../summary/summary.ts';
import { INDEX_NAMES } from './indices.ts';
import { MOTIF_NAMES } from './motifs.ts';
import type { Network } from './network.ts';
import type { ExtinctionTest } from './survivors.ts';

const inWords = (value: number | null): string =>
  value === null ? 'none' : formatNumber(value, 4);

export function summariseNetwork(web: FoodWeb, network: Network): Summary {
  const { model, throughTime, species, trophicPosition, membership, motifs } = network;
  return {
    title: `Structure of ${web.name ?? 'the web'}`,
    verdict: [
      table(
        'Indices',
        ['Index', 'Value'],
        INDEX_NAMES.map((name) => [name, inWords(network[name])]),
      ),
      table('Motifs', MOTIF_NAMES, [MOTIF_NAMES.map((name) => String(motifs[name]))]),
      table(
        'Species',
        ['Name', 'Trophic position', 'Module'],
        species.map((name, s) => [name, trophicPosition[s].toFixed(2), String(membership[s] + 1)]),
      ),
      ...(throughTime === undefined
        ? []
        : [
            table(
              `Under ${model}, at each change of species`,
              ['Time', ...INDEX_NAMES],
              throughTime.map((state) => [
                formatNumber(state.time, 5),
                ...INDEX_NAMES.map((name) => inWords(state[name])),
              ]),
            ),
            ...extinctionBlocks(network.extinctionTest, throughTime[throughTime.length - 1].N),
          ]),
    ],
    assumptions: network.assumptions,
    diagnostics: [],
    warnings: [],
  };
}

function extinctionBlocks(test: ExtinctionTest | undefined, survivors: number): Block[] {
  if (test === undefined)
    return [
      statement(
        `${survivors === 0 ? 'Every' : 'No'} species was lost, so there is nothing to set against random extinction.`,
      ),
    ];
  const among = `${test.runs} webs that lost ${counted(test.lost, 'species', 'species')} at random (p = ${formatNumber(test.p, 2)})`;
  return [
    statement(
      test.p <= ALPHA
        ? `The surviving web is unusual among ${among}.`
        : `The surviving web could not be told from ${among}.`,
    ),
    table(
      'Against random extinction',
      ['Index', 'Survivors', 'Random mean', 'Envelope', 'Outside it'],
      test.indices.map(({ name, value, mean, lower, upper, departure }) => [
        name,
        inWords(value),
        inWords(mean),
        `${inWords(lower)} to ${inWords(upper)}`,
        departure ?? '',
      ]),
    ),
  ];
}
