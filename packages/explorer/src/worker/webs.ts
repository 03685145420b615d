import { nicheWeb } from '@foodweb/analysis';
import { type FoodWeb, createWeb, exampleWeb, toWebFile } from '@foodweb/core';
import { SEEDS } from '@foodweb/core/internal/validation';
import { cheddarFiles, readWeb } from '@foodweb/formats';
import { WEB_WRITERS } from '@foodweb/formats/internal';
import type { Answers, Questions, WebSource } from '../protocol.ts';
import { COUNTS, numberIn } from './settings.ts';

function webFrom(source: WebSource, warn: (warning: string) => void): FoodWeb {
  if (source.kind === 'example') return exampleWeb(source.name);
  if (source.kind === 'files')
    return readWeb(source.files, {
      decimal: source.decimal,
      predators: source.predators,
      scenario: source.scenario,
      warn,
    });
  return nicheWeb({
    species: numberIn(source.settings, 'Number of species', COUNTS),
    connectance: numberIn(source.settings, 'Connectance'),
    seed: numberIn(source.settings, 'Niche seed', SEEDS),
    traits: 'balanced',
  });
}

export function openWeb(source: WebSource): Answers['open'] {
  const warnings: string[] = [];
  return { web: toWebFile(webFrom(source, (warning) => warnings.push(warning))), warnings };
}

export function saveWeb({ web, format }: Questions['save']): Answers['save'] {
  const valid = createWeb(web);
  return format === 'cheddar'
    ? cheddarFiles(valid)
    : new Map([[`web.${format}`, WEB_WRITERS[format](valid)]]);
}
