import { type FoodWeb, toWebFile } from '@foodweb/core';
import type { Flags } from '../input/flags.ts';
import { writeWhole } from './whole-file.ts';

export async function deliverWeb(web: FoodWeb, flags: Flags): Promise<void> {
  const path = flags.text('out');
  const text = `${JSON.stringify(toWebFile(web), null, 2)}\n`;
  if (path !== undefined) await writeWhole(path, [text]);
  process.stdout.write(path === undefined || flags.has('json') ? text : `Wrote ${path}\n`);
}
