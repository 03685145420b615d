import { InputError, listOf } from '@foodweb/core';
import { didYouMean, settingText } from '@foodweb/core/internal/validation';
import type { Account } from '../../account.ts';
import type { ReadOptions } from '../../source.ts';
import { NameMatcher } from '../../table/names.ts';
import type { StoredGroups } from './groups.ts';
import type { Database } from './tables.ts';

export interface Scenario {
  /** For each predator, by the position of its prey. */
  readonly vulnerabilities: readonly ReadonlyMap<number, number>[];
  readonly assumptions: readonly string[];
}

/** The settings of a group that Ecosim here lacks. Each has no effect at 0. */
const LACKING_SETTINGS = [
  ['FtimeAdjust', 'foraging-time adjustment'],
  ['SwitchPower', 'prey switching'],
] as const;

/** The vulnerabilities of the chosen Ecosim scenario, or else of the first. */
export function readScenario(
  database: Database,
  groups: StoredGroups,
  account: Account,
  options: ReadOptions,
): Scenario {
  const vulnerabilities = groups.stated.map(() => new Map<number, number>());
  const scenario = chooseScenario(database, options);
  if (scenario === undefined) return { vulnerabilities, assumptions: [] };

  const members = [
    ...database.rows(
      'EcosimScenarioGroup',
      "the scenario's groups",
      ['ScenarioID', 'GroupID', 'EcopathGroupID'],
      ['FtimeAdjust', 'SwitchPower'],
    ),
  ].filter((row) => row.number('ScenarioID') === scenario.id);
  // A scenario numbers the groups in its own way, and may keep rows of groups that were deleted.
  const positions = new Map(
    members.map((row) => [row.number('GroupID'), groups.withId(row.number('EcopathGroupID'))]),
  );
  for (const row of database.rows('EcosimScenarioForcingMatrix', 'vulnerabilities', [
    'ScenarioID',
    'PredID',
    'PreyID',
    'vulnerability',
  ])) {
    if (row.number('ScenarioID') !== scenario.id) continue;
    const predator = positions.get(row.number('PredID'));
    const prey = positions.get(row.number('PreyID'));
    const value = row.number('vulnerability');
    if (predator !== undefined && prey !== undefined && value !== undefined)
      vulnerabilities[predator].set(prey, value);
  }

  const assumptions = [`Vulnerabilities are those of the Ecosim scenario "${scenario.name}".`];
  for (const [column, feature] of LACKING_SETTINGS) {
    const names = members.flatMap((row) => {
      const group = groups.stated[positions.get(row.number('GroupID')) ?? -1] as
        (typeof groups.stated)[number] | undefined;
      return group?.kind === 'consumer' && (row.number(column) ?? 0) > 0 ? [group.name] : [];
    });
    if (names.length === 0) continue;
    account.leaveOut(database.placeOf(column, 'column'), `Ecosim here has no ${feature}`);
    assumptions.push(
      `The scenario has ${feature} for ${listOf(names, 5)}. Ecosim here has none, so its results will differ from EwE's.`,
    );
  }
  const shapes = [
    ...database.rows(
      'EcosimScenarioPredPreyShape',
      'whether the scenario has forcing or mediation',
      ['ScenarioID'],
    ),
  ];
  if (shapes.some((row) => row.number('ScenarioID') === scenario.id))
    assumptions.push(
      'The scenario applies forcing or mediation functions, which were left out. Give forcing as a table.',
    );
  return { vulnerabilities, assumptions };
}

function chooseScenario(
  database: Database,
  { scenario: wanted, warn }: ReadOptions,
): { id: number | undefined; name: string } | undefined {
  const scenarios = [
    ...database.rows('EcosimScenario', 'the scenarios of Ecosim', ['ScenarioID', 'ScenarioName']),
  ]
    .map((row) => ({ id: row.number('ScenarioID'), name: row.text('ScenarioName') }))
    .toSorted((a, b) => (a.id ?? 0) - (b.id ?? 0));
  const names = scenarios.map(({ name }) => name);
  const listed = listOf(
    names.map((name) => `"${name}"`),
    Infinity,
  );
  if (wanted === undefined) {
    if (scenarios.length > 1)
      warn?.(
        `${database.name} has the Ecosim scenarios ${listed}. The first was read. Choose another by its name or its number, as with ${settingText('scenario', 2)}.`,
      );
    return scenarios.at(0);
  }
  const name = new NameMatcher(names).find(wanted);
  const position = name === undefined ? Number(wanted) - 1 : names.indexOf(name);
  if (position in scenarios) return scenarios[position];
  throw new InputError(
    `${database.name} has no Ecosim scenario "${wanted}".${didYouMean(wanted, names)} It has ${listed || 'none'}.`,
  );
}
