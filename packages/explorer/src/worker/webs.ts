import { nicheWeb } from '@foodweb/analysis';
import { type FoodWeb, createWeb, exampleWeb, toWebFile } from '@foodweb/core';
import { SEEDS } from '@foodweb/core/internal/validation';
import { cheddarFiles } from '@foodweb/formats';
import { WEB_WRITERS } from '@foodweb/formats/internal';
import type { Answers, Opened, Questions, WebSource } from '../protocol.ts';
import { EXAMPLE_FILES } from './example-files.generated.ts';
import { usualModels } from './models.ts';
import { EMPTY_WEB, openFiles } from './open-files.ts';
import { COUNTS, numberIn } from './settings.ts';

export function openWeb(source: WebSource): Opened {
  if (source.kind === 'files') return openFiles(source.files, source.reading, source.currentWeb);
  if (source.kind === 'invented bay') return inventedBay();
  if (source.kind === 'example') return withoutFiles(exampleWeb(source.name));
  return withoutFiles(
    nicheWeb({
      species: numberIn(source.settings, 'Number of species', COUNTS),
      connectance: numberIn(source.settings, 'Connectance'),
      seed: numberIn(source.settings, 'Niche seed', SEEDS),
      traits: 'balanced',
    }),
  );
}

function withoutFiles(web: FoodWeb): Opened {
  return {
    web: { file: toWebFile(web), models: usualModels(web), sources: [] },
    files: {},
    report: { account: [], columns: [], settled: [], warnings: [] },
  };
}

/** Its files are read as a user's would be. Its name tells every result that it is invented. */
function inventedBay(): Opened {
  const files = EXAMPLE_FILES.map(([name, text]) => ({
    name: `invented-bay/${name}`,
    bytes: new TextEncoder().encode(text),
  }));
  const { web, ...rest } = openFiles(files, {}, EMPTY_WEB);
  const titles = { name: 'The invented bay', source: 'All of these numbers are invented.' };
  return { ...rest, web: web && { ...web, file: { ...web.file, ...titles }, sources: [] } };
}

export function saveWeb({ web, format }: Questions['save']): Answers['save'] {
  const valid = createWeb(web);
  return format === 'cheddar'
    ? cheddarFiles(valid)
    : new Map([[`web.${format}`, WEB_WRITERS[format](valid)]]);
}
