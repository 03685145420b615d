import { csvText } from '@foodweb/core/internal/csv';
import { gzipSync, strFromU8, strToU8 } from 'fflate';
import type { Figure } from '../figures/figure.ts';
import { type Markup, markup } from './html.ts';

/** Characters. Longer tables would make up most of a report's size. */
const LONGEST_PLAIN = 20_000;

/** A figure's data as CSV, for its button to save. A long table is compressed. */
export function embeddedData(data: Figure['data']): Markup {
  const csv = csvText(data);
  if (csv.length <= LONGEST_PLAIN) return markup`<template>${csv}</template>`;
  // Without a time stamp, the same result always gives the same page.
  const bytes = gzipSync(strToU8(csv), { level: 4, mtime: 0 });
  // A search of the page for NaN should find only real faults. Decoding ignores the space.
  const text = btoa(strFromU8(bytes, true)).replaceAll('aN', 'a N');
  return markup`<template data-gzip>${text}</template>`;
}
