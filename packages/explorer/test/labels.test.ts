import { columnText, settingText } from '@foodweb/core/internal/validation';
import { expect, it } from 'vitest';
import { withLabels } from '../src/labels.ts';

it.each([
  [`Use ${settingText('holdout', 4)} or less.`, 'Use “Years held out: 4” or less.'],
  [`Use ${settingText('relative', true)}.`, 'Use “All observations are indices”.'],
  [`Use ${columnText('Total', 'ignore')}.`, 'Use “Total” read as “ignore”.'],
  [
    `Give it as ${columnText('its name', 'year')}.`,
    'Give it as “year”, under “How to read files”.',
  ],
  [`Test with ${settingText('observed', 'a.csv')}.`, 'Test with a file of observations.'],
  ['Test this, with foodweb hindcast.', 'Test this, in the Hindcast tab.'],
  ['Find how, with foodweb power.', 'Find how, with the command “foodweb power”.'],
])('words %s for the page', (message, shown) => {
  expect(withLabels(message)).toBe(shown);
});
