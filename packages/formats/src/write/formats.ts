import { webCsv } from './csv.ts';
import { webGraphml } from './graphml.ts';
import { webJson } from './json.ts';

export const WEB_FORMATS = ['json', 'csv', 'graphml', 'cheddar'] as const;
export type WebFormat = (typeof WEB_FORMATS)[number];

/** The formats that are one file, by their extension. A cheddar community is a folder. */
export const WEB_WRITERS = { json: webJson, csv: webCsv, graphml: webGraphml };
