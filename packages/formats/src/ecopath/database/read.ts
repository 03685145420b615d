import { InputError, listOf } from '@foodweb/core';
import type { Account } from '../../account.ts';
import type { ReadOptions } from '../../source.ts';
import { type Fleet, fishingOf } from '../fleets.ts';
import type { EcopathGroup, EcopathModel } from '../model.ts';
import { type Stanza, type StanzaSpecies, withStanzas } from '../stanzas.ts';
import { StoredGroups } from './groups.ts';
import { readScenario } from './scenario.ts';
import { Database, type StoredModel, inSequence } from './tables.ts';

/** EwE's codes for its usual units. */
const WET_WEIGHT = 5;
const YEAR = 1;
const MOST_FLEETS = 1000;

/** Reads the tables in which EwE stores a model. */
export function readDatabase(
  stored: StoredModel,
  account: Account,
  options: ReadOptions,
): EcopathModel {
  const database = new Database(stored, account);
  const index = new StoredGroups(database);
  const titles = readTitles(database);
  const diets = readDiets(database, index);
  const { fleets, assumptions } = readFleets(database, index);
  const stanzas = readStanzas(database, index);
  const scenario = readScenario(database, index, account, options);
  database.passOverRest();
  const groups = index.stated.map((group, g): EcopathGroup => ({
    ...group,
    ...diets[g],
    ...fishingOf(fleets, g),
    vulnerabilities: scenario.vulnerabilities[g],
  }));
  return withStanzas(
    {
      ...titles,
      source: 'An Ecopath model, from a file of EwE.',
      groups,
      assumptions: [...assumptions, ...scenario.assumptions],
    },
    stanzas,
  );
}

function readTitles(database: Database): Pick<EcopathModel, 'name' | 'firstYear' | 'biomassUnit'> {
  const row = [
    ...database.rows(
      'EcopathModel',
      'the name, first year and units',
      [],
      ['Name', 'FirstYear', 'UnitCurrency', 'UnitCurrencyCustom', 'UnitTime', 'UnitTimeCustom'],
    ),
  ].at(0);
  if (row === undefined) return {};
  const timeCode = row.number('UnitTime') ?? YEAR;
  const isYearly =
    timeCode === YEAR || (timeCode === 0 && /^(?:|y|yr|years?)$/i.test(row.text('UnitTimeCustom')));
  if (!isYearly)
    throw row.refusal(
      'UnitTime',
      "the model's unit of time is not the year. Convert its rates to years in EwE.",
    );
  return {
    name: row.text('Name') || undefined,
    // A year that was never entered is stored as 0.
    firstYear: row.number('FirstYear') || undefined,
    biomassUnit:
      row.number('UnitCurrency') === WET_WEIGHT
        ? 't/km²'
        : row.text('UnitCurrencyCustom') || undefined,
  };
}

/** A row holds both what a predator eats of a prey, and what it gives to that prey as a pool. */
function readDiets(database: Database, index: StoredGroups): Pick<EcopathGroup, 'diet' | 'fate'>[] {
  const groups = index.stated.map(() => ({
    diet: new Map<number, number>(),
    fate: new Map<number, number>(),
  }));
  for (const row of database.rows('EcopathDietComp', 'diets and detritus fates', [
    'PredID',
    'PreyID',
    'Diet',
    'DetritusFate',
  ])) {
    if (!row.number('Diet') && !row.number('DetritusFate')) continue;
    const predator = index.referredBy(row, 'PredID');
    const prey = index.referredBy(row, 'PreyID');
    const { name, kind } = index.stated[predator];
    const { diet, fate } = groups[predator];
    index.addFate(fate, prey, row, 'DetritusFate', name);
    // The diet of a group that does not eat is left over from a solution.
    const share = kind === 'consumer' ? (row.share('Diet', name) ?? 0) : 0;
    if (share === 0) continue;
    if (diet.has(prey))
      throw row.refusal('Diet', `${name} eats ${index.stated[prey].name} in an earlier row too.`);
    diet.set(prey, share);
  }
  return groups.map(({ diet, fate }) => ({
    diet: new Map([...diet].toSorted(([a], [b]) => a - b)),
    fate,
  }));
}

function readFleets(
  database: Database,
  index: StoredGroups,
): { fleets: Fleet[]; assumptions: string[] } {
  const names = new Map(
    [...database.rows('EcopathFleet', 'the fleets', ['FleetID', 'FleetName'])].map((row) => [
      row.number('FleetID'),
      row.text('FleetName'),
    ]),
  );
  const fleets = new Map<
    number | undefined,
    { landings: number[]; discards: number[]; fate: Map<number, number> }
  >();
  const unstated = new Set<string>();
  for (const row of database.rows(
    'EcopathCatch',
    'landings and discards',
    ['GroupID', 'FleetID', 'Landing', 'Discards'],
    ['DiscardMortality'],
  )) {
    if (!row.number('Landing') && !row.number('Discards')) continue;
    const group = index.referredBy(row, 'GroupID');
    const { name } = index.stated[group];
    const id = row.number('FleetID');
    if (names.size > 0 && !names.has(id))
      throw row.refusal('FleetID', `no fleet has the FleetID "${row.text('FleetID')}".`);
    const fleet = fleets.get(id) ?? {
      landings: index.stated.map(() => 0),
      discards: index.stated.map(() => 0),
      fate: new Map<number, number>(),
    };
    fleets.set(id, fleet);
    if (fleets.size > MOST_FLEETS)
      throw new InputError(`${database.name} has more fleets than the limit of ${MOST_FLEETS}.`);
    const discarded = row.amount('Discards', `the catch of ${name}`) ?? 0;
    const mortality = discarded > 0 ? row.share('DiscardMortality', name) : 0;
    if (mortality === undefined) unstated.add(name);
    fleet.landings[group] += row.amount('Landing', `the catch of ${name}`) ?? 0;
    fleet.discards[group] += discarded * (mortality ?? 1);
  }
  for (const row of database.rows('EcopathDiscardFate', 'the fates of discards', [
    'GroupID',
    'FleetID',
    'DiscardFate',
  ])) {
    const id = row.number('FleetID');
    const fleet = fleets.get(id);
    if (fleet !== undefined && row.number('DiscardFate'))
      index.addFate(
        fleet.fate,
        index.referredBy(row, 'GroupID'),
        row,
        'DiscardFate',
        names.get(id) ?? `fleet ${id}`,
      );
  }
  return {
    fleets: [...fleets.values()],
    assumptions:
      unstated.size === 0
        ? []
        : [
            `No discard mortality is given for ${listOf([...unstated], Infinity)}, so all their discards die.`,
          ],
  };
}

function readStanzas(database: Database, index: StoredGroups): StanzaSpecies[] {
  const species = [
    ...database.rows(
      'Stanza',
      'the species that have stanzas',
      ['StanzaID', 'StanzaName'],
      ['BABsplit', 'LeadingLifeStage'],
    ),
  ];
  const stages = inSequence(
    database.rows(
      'StanzaLifeStage',
      'their stanzas',
      ['StanzaID', 'GroupID', 'Sequence', 'AgeStart', 'Mortality'],
      ['vbK'],
    ),
  );
  return species.flatMap((row) => {
    const own = stages.filter((stage) => stage.number('StanzaID') === row.number('StanzaID'));
    if (own.length === 0) return [];
    const stanzas = own.map((stage, k): Stanza => {
      const group = index.referredBy(stage, 'GroupID');
      const { name } = index.stated[group];
      return {
        group,
        firstAge: stage.amount('AgeStart', name) ?? 0,
        mortality: stage.amount('Mortality', name) || undefined,
        isLeading: row.number('LeadingLifeStage') === k + 1,
      };
    });
    // Older files keep K with the stanza, and newer ones with the group.
    const growthRates = [
      ...stanzas.map(({ group }) => index.rows[group].number('vbK')),
      ...own.map((stage) => stage.number('vbK')),
    ];
    return {
      name: row.text('StanzaName'),
      place: row.place,
      growth: growthRates.find((rate) => rate !== undefined && rate > 0),
      accumulationRate: row.number('BABsplit') ?? 0,
      stanzas,
    };
  });
}
