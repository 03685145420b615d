import { nicheWeb, withBalancedTraits, withBodyMasses } from '@foodweb/analysis';
import { type FoodWeb, exampleWeb, toWebFile } from '@foodweb/core';
import { cheddarFiles, readWeb, webCsv, webGraphml, webJson } from '@foodweb/formats';
import type { Answers, Questions, WebSource } from '../protocol.ts';
import { validWeb } from './problems.ts';
import { numberIn, seedIn, wholeIn } from './settings.ts';

function webFrom(source: WebSource, warn: (warning: string) => void): FoodWeb {
  if (source.kind === 'example') return exampleWeb(source.name);
  if (source.kind === 'files')
    return readWeb(source.files, { decimal: source.decimal, predators: source.predators, warn });
  const seed = seedIn(source.settings, 'Niche seed');
  const bare = nicheWeb({
    species: wholeIn(source.settings, 'Number of species', 2),
    connectance: numberIn(source.settings, 'Connectance', 0),
    seed,
  });
  return withBalancedTraits(withBodyMasses(bare, seed), seed);
}

export function openWeb(source: WebSource): Answers['open'] {
  const warnings: string[] = [];
  return { web: toWebFile(webFrom(source, (warning) => warnings.push(warning))), warnings };
}

const WRITERS = { json: webJson, csv: webCsv, graphml: webGraphml };

export function saveWeb({ web, format }: Questions['save']): Answers['save'] {
  const valid = validWeb(web);
  return format === 'cheddar'
    ? cheddarFiles(valid)
    : new Map([[`web.${format}`, WRITERS[format](valid)]]);
}
