import { type Block, type FoodWeb, type Summary, counted, formatNumber } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { ALPHA } from '../null-test/global-test.ts';
import { rankedTable, statement, table } from '../summary/summary.ts';
import { INDEX_NAMES } from './indices.ts';
import { MOTIF_NAMES } from './motifs.ts';
import type { Network } from './network.ts';
import type { ExtinctionTest } from './survivors.ts';
import { trophicWarnings } from './trophic-level.ts';

const inWords = (value: number | null): string =>
  value === null ? 'none' : formatNumber(value, 4);

export function summariseNetwork(web: FoodWeb, network: Network): Summary {
  const { model, throughTime, motifs, trophicLevel } = network;
  const indices = INDEX_NAMES.map((name) => `${name} ${inWords(network[name])}`);
  const species = speciesTable(network);
  const [test, ...testDetails] =
    throughTime === undefined
      ? []
      : extinctionBlocks(network.extinctionTest, throughTime[throughTime.length - 1].N);
  return {
    title: `Structure of ${web.name ?? 'the web'}`,
    answer:
      throughTime === undefined
        ? `The web has ${web.species.length} species and ${counted(web.links.length, 'link')}, in ${counted(network.modules, 'module')}.`
        : undefined,
    verdict: [
      ...(throughTime === undefined ? [] : [test]),
      statement(`Indices: ${indices.join(', ')}.`),
      table('Motifs', MOTIF_NAMES, [MOTIF_NAMES.map((name) => String(motifs[name]))]),
      species.brief,
      statement(
        trophicLevel
          ? 'The trophic level weighs each prey by its share of the diet, as Ecopath does. The trophic position counts each prey alike.'
          : 'The trophic position counts each prey alike, however little of it is eaten. With a flow or a diet share on each link, a weighted trophic level is given too.',
      ),
    ],
    nextStep:
      throughTime === undefined
        ? `Follow the structure through a run, as with ${settingText('model', 'MODEL')}.`
        : undefined,
    details: [
      ...species.details,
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
          ]),
      ...testDetails,
    ],
    assumptions: network.assumptions,
    diagnostics: [],
    warnings: trophicWarnings(web),
  };
}

function speciesTable({
  species,
  trophicLevel,
  trophicPosition,
  membership,
}: Network): ReturnType<typeof rankedTable> {
  const rows = species.map((name, s) => [
    name,
    ...(trophicLevel ? [trophicLevel[s].toFixed(2)] : []),
    trophicPosition[s].toFixed(2),
    String(membership[s] + 1),
  ]);
  const header = [
    'Name',
    ...(trophicLevel ? ['Trophic level'] : []),
    'Trophic position (unweighted)',
    'Module',
  ];
  return rankedTable(
    { title: 'Species', briefTitle: 'The species at the top of the web', header, rows },
    (s) => (trophicLevel ?? trophicPosition)[s],
    8,
  );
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
