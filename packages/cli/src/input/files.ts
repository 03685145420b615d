import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { EXAMPLE_NAMES, type FoodWeb, InputError, exampleWeb } from '@foodweb/core';
import { didYouMean, messageOf } from '@foodweb/core/internal/validation';
import { type ReadOptions, type SourceFile, readWeb } from '@foodweb/formats';
import { WEB_EXTENSIONS, isCanWorkbook, refuseOversize } from '@foodweb/formats/internal';

const REASONS = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EACCES', 'permission is denied'],
  ['EBUSY', 'another program, such as Excel, has it open'],
  ['EPERM', 'it is read-only, or another program has it open'],
  ['EEXIST', 'a file of that name is in the way'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['ENOSPC', 'the disk is full'],
]);

/** Turns a refusal by the operating system into a message for the user. Any other error passes. */
export function fileError(error: unknown, action: string, path: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  return new InputError(
    `Cannot ${action} ${path}: ${REASONS.get(String(error.code)) ?? messageOf(error)}.`,
  );
}

export function readSource(path: string): SourceFile {
  try {
    refuseOversize(path, statSync(path).size);
    return { name: path, bytes: readFileSync(path) };
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

/** A file, a folder, or the name of a built-in web. A file of that name comes first. */
export function loadWeb(operand: string, options: ReadOptions): FoodWeb {
  const isExample = EXAMPLE_NAMES.includes(operand);
  if (!existsSync(operand)) {
    if (isExample) return exampleWeb(operand);
    const hint = /[./\\]/.test(operand) ? '' : didYouMean(operand, EXAMPLE_NAMES);
    throw new InputError(`There is no file, folder or built-in web "${operand}".${hint}`);
  }
  if (isExample) options.warn?.(`Reading ./${operand}, and not the built-in web of that name.`);
  if (!statSync(operand).isDirectory()) return readWeb([readSource(operand)], options);
  const tables = tablesIn(operand);
  if (tables.length === 0)
    throw new InputError(
      `The folder ${operand} holds no file of a web: ${WEB_EXTENSIONS.join(', ')}.`,
    );
  refuseOversize(
    operand,
    tables.reduce((sum, path) => sum + statSync(path).size, 0),
  );
  const web = readWeb(tables.map(readSource), options);
  for (const name of readdirSync(operand).toSorted()) {
    const source = join(operand, name);
    if (!tables.includes(source) && !name.startsWith('.'))
      options.account?.({
        source,
        outcome: 'left out',
        detail: 'not a file of a web, by its name',
      });
  }
  return web;
}

/** The name for a web that states none: that of its folder, or of its file without the ending. A name like "model" keeps its folder's too. */
export function nameFromPath(path: string): string {
  const whole = resolve(path);
  const own = statSync(whole).isDirectory() ? basename(whole) : basename(whole, extname(whole));
  const parent = basename(dirname(path));
  const saysLittle = /^(?:model|data|input|web)$/i.test(own) && !/^\.*$/.test(parent);
  return saysLittle ? `${parent}/${own}` : own;
}

/** The files of a folder that may hold a part of a web. Hidden files and Excel's lock files do not. */
export function tablesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !/^(?:[.~]|readme|licen[cs]e)/i.test(name))
      .filter((name) => WEB_EXTENSIONS.includes(extname(name).toLowerCase()))
      .toSorted()
      .map((name) => join(folder, name))
      .filter((path) => statSync(path).isFile());
  } catch (error) {
    throw fileError(error, 'read', folder);
  }
}

/** Whether an operand is an RCaN workbook. */
export function namesWorkbook(path: string): boolean {
  return existsSync(path) && statSync(path).isFile() && isCanWorkbook(readSource(path));
}
