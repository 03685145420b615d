import { type NamedSetting, rewriteSettings } from '@foodweb/core/internal/validation';

/** The label of the field for each of the library's settings. */
export const LABELS = {
  decimal: 'Decimal mark',
  predators: 'Predators of a matrix',
  scenario: 'Ecosim scenario of an EwE file',
  relative: 'All observations are indices',
  forcingPeriod: 'Years after which the forcing repeats',
  maxHarvest: 'Greatest harvest rate',
  followsSchedule: 'Follow the catches and the forcing',
  testsObserved: 'Also test the observations',
  observationError: 'Observation error',
  holdout: 'Years held out',
  startYear: 'First year',
  forecastRuns: 'Runs for the forecast',
  trials: 'Trials',
  fit: 'Fit the models',
  free: 'Parameters to fit',
  draws: 'Histories to draw',
  drawSeed: 'Seed of the draws',
  importRange: 'Range of imports',
  biomassRange: 'Range of unobserved biomass',
  noise: 'Noise',
  seed: 'Seed',
} as const;

/** What a message says in place of the header of a column that it cannot name. */
export const ANY_HEADER = 'its name';

const FIELDS: ReadonlyMap<string, string> = new Map(Object.entries(LABELS));
const FILES: ReadonlyMap<string, string> = new Map([
  ['observed', 'a file of observations'],
  ['catch', 'a file, under “Your files”'],
]);
const COMMANDS: readonly (readonly [RegExp, string])[] = [
  [/with foodweb hindcast\b/g, 'in the Hindcast tab'],
  [/with foodweb reconstruct\b/g, 'in the Reconstruct tab'],
  [/with foodweb compare\b/g, 'in the Null test tab'],
  [/with foodweb check\b/g, 'in the Runs tab'],
  [/with (foodweb [a-z]+)/g, 'with the command “$1”'],
];

/** One of the library's messages, with its settings and commands named as this page names them. */
export function withLabels(message: string): string {
  return COMMANDS.reduce(
    (text, [command, place]) => text.replaceAll(command, place),
    rewriteSettings(message, settingInWords),
  );
}

export function settingInWords({ name, value, header }: NamedSetting): string {
  if (header === ANY_HEADER) return `“${value}”, under “How to read files”`;
  if (header !== undefined) return `“${header}” read as “${value}”`;
  const label = FIELDS.get(name) ?? name;
  return FILES.get(name) ?? (value === 'true' ? `“${label}”` : `“${label}: ${value}”`);
}
