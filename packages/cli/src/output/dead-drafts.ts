import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { temporaryFor } from './whole-file.ts';

/** Removes what killed processes had written of a file. Such drafts are hidden, and may be very large. */
export function removeDeadDrafts(path: string): void {
  const folder = dirname(path);
  try {
    for (const name of readdirSync(folder)) {
      const writer = Number(name.split('.').at(-2));
      const isDraft = writer > 0 && name === basename(temporaryFor(path, folder, writer));
      if (isDraft && hasEnded(writer)) rmSync(join(folder, name), { force: true });
    }
  } catch {
    // A draft that stays costs only room.
  }
}

function hasEnded(processId: number): boolean {
  try {
    // Signal 0 is not sent: it only asks whether the process is there.
    process.kill(processId, 0);
    return false;
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'ESRCH';
  }
}
