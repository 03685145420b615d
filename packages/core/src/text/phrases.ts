/** A number for reading, to a few significant digits. */
export function formatNumber(value: number, digits: number = 3): string {
  if (!Number.isFinite(value)) return value > 0 ? 'unlimited' : 'undefined';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e7)) {
    return Number(value.toPrecision(digits)).toExponential().replace('e+', 'e');
  }
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function percent(share: number, digits: number = 2): string {
  return `${formatNumber(100 * share, digits)}%`;
}

/** "a, b and c", cut to "a, b and 3 more" beyond `most` items. */
export function listOf(items: readonly string[], most: number = 8): string {
  const shown =
    items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  if (shown.length <= 1) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}`;
}

/** "1 run", "2 runs". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
