// The library names a setting as a program would write it. The command line shows it as a flag,
// and the explorer as one of its fields.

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

/** A `settingText` in a message. For a `columnText`, `header` is the column and `value` its meaning. */
export interface NamedSetting {
  readonly name: string;
  readonly value: string;
  readonly header?: string;
}

/** A message with each setting in it written in another way. */
export function rewriteSettings(
  message: string,
  rewrite: (setting: NamedSetting) => string,
): string {
  return message.replaceAll(/`([a-z][A-Za-z]*): ([^`\n]+)`/g, (_, name: string, value: string) => {
    const column = name === 'columns' ? /^\{ '(.*)': '(.*)' \}$/.exec(value) : null;
    return rewrite(
      column === null ? { name, value } : { name, header: column[1], value: column[2] },
    );
  });
}

/** A message with each `settingText` in it written as a flag: --predators rows. */
export function withFlags(message: string): string {
  return rewriteSettings(message, ({ name, value, header }) => {
    if (header !== undefined) return `--column '${header}=${value}'`;
    return value === 'true' ? flagOf(name) : `${flagOf(name)} ${value}`;
  });
}
