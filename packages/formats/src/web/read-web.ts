import { type FoodWeb, InputError, inContext, parseWeb } from '@foodweb/core';
import type { ReadOptions, SourceFile } from '../source.ts';
import { decodeText } from '../table/decode.ts';
import { type Sheet, readSheet } from '../table/sheet.ts';
import { readCheddar } from './cheddar.ts';

/** Reads a web from one JSON file, or from the files of a cheddar folder. */
export function readWeb(files: readonly SourceFile[], options: ReadOptions = {}): FoodWeb {
  const named = (name: string): Sheet | undefined => {
    const file = files.find((one) => one.name.toLowerCase().split(/[\\/]/).at(-1) === name);
    return file && readSheet(file, options);
  };
  const nodes = named('nodes.csv');
  if (nodes !== undefined)
    return readCheddar(
      { nodes, links: named('trophic.links.csv'), properties: named('properties.csv') },
      options,
    );
  if (files.length !== 1)
    throw new InputError(
      'A folder must be a cheddar community, with nodes.csv and trophic.links.csv.',
    );
  const text = decodeText(files[0], options);
  return inContext(files[0].name, () => parseWeb(text));
}
