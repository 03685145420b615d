export type Cell = string | number | boolean | null | undefined;

/** One cell of CSV. Text that a spreadsheet would take for a formula gets an apostrophe, which our reader removes. */
export function csvCell(value: Cell): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = /^(?:'*[=+\-@]|[\t\r])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvText(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(csvCell).join(',')}\n`).join('');
}
