import { existsSync } from 'node:fs';
import { SHARED, command, limits, pathOf } from './timing.js';

function hindcast(web, observed, catches, ...more) {
  return command('hindcast', web, '--observed', observed, '--catch', catches, ...more);
}

export async function measure() {
  const bay = ['model', 'surveys.csv', 'catches.csv'].map((name) =>
    pathOf(`examples/invented-bay/${name}`),
  );
  const example = limits('hindcast of the invented bay', hindcast(...bay), 30, 500);
  const name = 'hindcast of Georges Bank, with Ecosim';
  if (!existsSync(SHARED)) return [...example, { name }];
  const files = [
    'ecopath/georges-bank',
    'series/georges-bank-survey.csv',
    'series/georges-bank-catch.csv',
  ];
  const result = hindcast(
    ...files.map((file) => `${SHARED}data/${file}`),
    '--model',
    'ecosim',
    '--holdout',
    '10',
  );
  console.log(result.stdout);
  return [...example, ...limits(name, result, 240, 1000)];
}
