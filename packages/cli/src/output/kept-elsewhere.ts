import { existsSync, renameSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { InputError } from '@foodweb/core';
import { messageOf } from '@foodweb/core/internal/validation';
import { fileError } from '../input/files.ts';

const MOST_SPARE_NAMES = 1000;

/** A result is whole, but is not where it was asked for. */
export class KeptElsewhereError extends InputError {
  readonly path: string;

  constructor(problem: string, path: string) {
    super(`${problem} The result is kept as ${path}`);
    this.path = path;
  }
}

/** Gives a finished draft that cannot become `target` a name of its own, such as x-2.csv for x.csv. */
export function keepElsewhere(draft: string, target: string, refusal: unknown): KeptElsewhereError {
  const problem = messageOf(fileError(refusal, 'write', target));
  const { name, ext } = parse(target);
  for (let number = 2; number <= MOST_SPARE_NAMES; number++) {
    const spare = join(dirname(draft), `${name}-${number}${ext}`);
    if (existsSync(spare)) continue;
    try {
      renameSync(draft, spare);
      return new KeptElsewhereError(problem, spare);
    } catch {
      // The draft's own name must do.
      break;
    }
  }
  return new KeptElsewhereError(problem, draft);
}
