import { listOf } from '@foodweb/core';
import { fateOf, groupBy } from './account-tables.ts';
import type { AccountEntry } from './source.ts';

/** The account in brief: a paragraph for each file or sheet. */
export function accountParagraphs(account: readonly AccountEntry[]): string[] {
  return [...groupBy(account, ({ source }) => source).values()].map(paragraphOf);
}

/** Whatever was left out is named in full. */
function paragraphOf(entries: readonly AccountEntry[]): string {
  const whole = entries.find(({ part }) => part === undefined);
  const parts = entries.filter(({ part }) => part !== undefined);
  const read = partsInWords(parts.filter(({ outcome }) => outcome === 'read'));
  const leftOut = partsInWords(parts.filter(({ outcome }) => outcome === 'left out'));
  const name = entries[0].source.replace(/^[^,]*[/\\]/, '');
  const opening = whole === undefined ? name : `${name}, ${fateOf(whole)}`;
  const first = read === '' ? `${opening}.` : `${opening}: ${read}.`;
  return leftOut === '' ? first : `${first} Left out: ${leftOut}.`;
}

/** Parts that met the same fate are named together. */
function partsInWords(entries: readonly AccountEntry[]): string {
  const phrases = [...groupBy(entries, sharedDetail)].map(([detail, alike]) => {
    const labels = alike.map(({ part }) => quotedIfList(part?.label ?? ''));
    const names = alike[0].outcome === 'read' ? listOf(labels) : listOf(labels, labels.length);
    return detail === '' ? names : `${names} (${detail})`;
  });
  return phrases.join('; ');
}

function quotedIfList(label: string): string {
  return /[,;]/.test(label) ? `"${label}"` : label;
}

/** The detail, less the part's own label: "biomass of Cod" is "biomass" for the column Cod. */
function sharedDetail({ part, detail, unit }: AccountEntry): string {
  const label = part?.label ?? '';
  const repeatsLabel = detail.toLowerCase() === label.toLowerCase();
  const [, quantity, owner] = /^(.+?) of (.+)$/.exec(detail) ?? [];
  const meaning = owner !== undefined && label.startsWith(owner) ? quantity : detail;
  return [...(repeatsLabel ? [] : [meaning]), ...(unit === undefined ? [] : [`in ${unit}`])].join(
    ', ',
  );
}
