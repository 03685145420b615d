import { existsSync, readFileSync } from 'node:fs';
import { calibrate, configure, parseWeb, simulate } from 'foodweb/core';
import { ecosim } from 'foodweb/ecosim';
import { readCatches } from 'foodweb/formats';
import { beringSeaRows } from './bering-sea.js';
import { SHARED, command, milliseconds } from './timing.js';

/** What a fit to time series repeats thousands of times: preparing the model, and one run. */
function fitRows(model) {
  const name = 'ecosim, prepared and run for 30 Georges Bank years of forced catch';
  if (!existsSync(SHARED)) return [{ name }];
  const file = command('convert', `${SHARED}data/ecopath/georges-bank`, '--json').stdout;
  const web = calibrate(parseWeb(file), model);
  const bytes = readFileSync(`${SHARED}data/series/georges-bank-catch.csv`);
  const schedule = readCatches({ name: 'catch.csv', bytes }, web);
  const value = milliseconds(() => simulate(web, model, { years: 30, schedule }).run(), 3000);
  return [{ name, value, unit: 'ms' }];
}

export async function measure() {
  const model = configure(ecosim);
  return [...beringSeaRows(model, 60), ...fitRows(model)];
}
