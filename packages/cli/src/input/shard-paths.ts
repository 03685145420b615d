import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '@foodweb/core';
import { fileError } from './files.ts';

const WILDCARD = /[*?]/;

/** The files that an operand stands for: itself, a folder's shards, or a pattern's matches, which a Windows shell leaves to us. */
export function shardPaths(operand: string): string[] {
  const paths = matchesOf(operand);
  if (paths.length === 0) throw new InputError(`No file matches ${operand}.`);
  return paths.flatMap((path) => {
    if (!isFolder(path)) return [path];
    const shards = namesIn(path, '*.shard');
    if (shards.length === 0) throw new InputError(`The folder ${path} holds no .shard file.`);
    return shards;
  });
}

function matchesOf(pattern: string): string[] {
  if (!WILDCARD.test(pattern) || existsSync(pattern)) return [pattern];
  return matchesOf(dirname(pattern))
    .filter(isFolder)
    .flatMap((folder) => namesIn(folder, basename(pattern)));
}

/** As in a shell, * is any text and ? any one character, and neither matches a leading dot. */
function namesIn(folder: string, pattern: string): string[] {
  const source = pattern
    .replaceAll(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll(/\*+/g, '.*')
    .replaceAll('?', '.');
  const matcher = new RegExp(`^${source}$`, process.platform === 'win32' ? 'is' : 's');
  try {
    return readdirSync(folder)
      .filter((name) => matcher.test(name) && (pattern.startsWith('.') || !name.startsWith('.')))
      .toSorted()
      .map((name) => join(folder, name));
  } catch (error) {
    throw fileError(error, 'read', folder);
  }
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
