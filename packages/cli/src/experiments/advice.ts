import { DEFAULT_MODELS } from '@foodweb/models';
import { commandWith } from '../input/command-line.ts';
import type { JobSpec } from './experiment.ts';

/** What to run if the job's null drifts. Undefined if that is the null which it has. */
export function steadierNullAdvice({ command, models }: JobSpec): string | undefined {
  const { steadyNull } = DEFAULT_MODELS;
  if (models[0].split(':')[0] === steadyNull) return undefined;
  return `Use a null that stays with the web:\n${commandWith(command, '--null', steadyNull)}`;
}
