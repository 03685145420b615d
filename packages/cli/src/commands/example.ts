import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@foodweb/core';
import { shellWords } from '@foodweb/core/internal/provenance';
import { fileError } from '../input/files.ts';
import type { Flags } from '../input/flags.ts';
import { printLine } from '../output/terminal.ts';
import { writeWhole } from '../output/whole-file.ts';
import { EXAMPLE_FILES } from './example-files.generated.ts';

export async function execute(flags: Flags): Promise<void> {
  const folder = flags.operands.at(0) ?? 'invented-bay';
  const taken = EXAMPLE_FILES.map(([name]) => join(folder, name)).find((path) => existsSync(path));
  if (taken !== undefined) throw new InputError(`${taken} exists already. Name another folder.`);
  for (const [name, text] of EXAMPLE_FILES) {
    const path = join(folder, name);
    try {
      mkdirSync(dirname(path), { recursive: true });
    } catch (error) {
      throw fileError(error, 'create', dirname(path));
    }
    await writeWhole(path, [text]);
  }
  const command = [
    'foodweb',
    'hindcast',
    `${folder}/model`,
    '--observed',
    `${folder}/surveys.csv`,
    '--catch',
    `${folder}/catches.csv`,
  ];
  printLine(
    `Wrote an invented Ecopath model, with surveys and catches, to ${folder}. Try:\n${shellWords(command)}`,
  );
}
