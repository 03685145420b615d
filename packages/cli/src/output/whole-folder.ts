import {
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '@foodweb/core';
import { CHEDDAR_FILES } from '@foodweb/formats/internal';
import { fileError } from '../input/files.ts';
import { keepElsewhere } from './kept-elsewhere.ts';

/** What macOS, Windows and KDE leave in a folder that has been looked at. They make it again. */
const SYSTEM_FILE = /^(?:\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|\.directory)$/i;

/** Fills a folder under another name, and renames it at the end. It replaces only an older community. */
export function writeFolder(path: string, files: ReadonlyMap<string, string>): void {
  const target = resolve(path);
  const [fresh, old] = ['partial', 'old'].map((end) =>
    join(dirname(target), `.${basename(target)}.${process.pid}.${end}`),
  );
  try {
    const existing = statSync(target, { throwIfNoEntry: false });
    if (existing?.isDirectory() === false)
      throw new InputError(`Cannot write ${path}: it is not a folder.`);
    const names = existing === undefined ? [] : readdirSync(target);
    const foreign = names.find(
      (name) => !SYSTEM_FILE.test(name) && !CHEDDAR_FILES.some((own) => own === name),
    );
    if (foreign !== undefined)
      throw new InputError(
        `Cannot write ${path}: it holds other files, such as ${foreign}. Choose a new folder.`,
      );
    mkdirSync(fresh);
    try {
      for (const [name, text] of files) writeFileSync(join(fresh, name), text, { flush: true });
    } catch (error) {
      rmSync(fresh, { recursive: true, force: true });
      throw error;
    }
    try {
      if (existing !== undefined) renameSync(target, old);
      renameSync(fresh, target);
    } catch (error) {
      if (existsSync(old)) renameSync(old, target);
      throw keepElsewhere(fresh, path, error);
    }
    rmSync(old, { recursive: true, force: true });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}
