import { existsSync } from 'node:fs';
import { configure } from 'foodweb/core';
import { anchored } from 'foodweb/ndnd';
import { beringSeaRows } from './bering-sea.js';
import { SHARED, command, limits } from './timing.js';

export async function measure() {
  const rows = beringSeaRows(configure(anchored), 300);
  if (!existsSync(SHARED)) return rows;
  const web = `${SHARED}data/ecopath/eastern-bering-sea`;
  const result = command('compare', web, '--null', 'anchored', '--model', 'ecosim');
  return [...rows, ...limits('compare the Bering Sea: ecosim against anchored', result, 300, 1000)];
}
