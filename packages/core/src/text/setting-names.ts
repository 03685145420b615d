// The library names a setting as a program would write it. The command line shows it as a flag.

/** A setting with a value, for a message: `predators: rows`. */
export function settingText(name: string, value: string | number | true): string {
  return `\`${name}: ${value}\``;
}

/** The setting that gives a column a meaning, for a message: `columns: { 'B': 'biomass' }`. */
export function columnText(header: string, meaning: string): string {
  return settingText('columns', `{ '${header}': '${meaning}' }`);
}

/** The command line's flag for a setting: --burn-in for burnIn. */
export function flagOf(setting: string): string {
  return `--${setting.replaceAll(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** A message with each `settingText` in it written as a flag: --predators rows. */
export function withFlags(message: string): string {
  return message
    .replaceAll(/`columns: \{ '([^`\n]*)': '([^`\n]*)' \}`/g, "--column '$1=$2'")
    .replaceAll(/`([a-z][A-Za-z]*): ([^`\n]+)`/g, (_, name: string, value: string) =>
      value === 'true' ? flagOf(name) : `${flagOf(name)} ${value}`,
    );
}
