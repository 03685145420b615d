import { exampleWeb, toWebFile } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { withOpened } from '../src/app/inputs.ts';
import { openFiles } from '../src/worker/open-files.ts';
import { openWeb } from '../src/worker/webs.ts';

const BENGUELA = toWebFile(exampleWeb('benguela'));
const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const open = (...files) => openFiles(files, {}, BENGUELA);
const namesOf = (files) =>
  Object.fromEntries(Object.entries(files).map(([use, { name }]) => [use, name]));
const WIDE = 'Year,Hake,Sardine\n2001,1,8\n2002,2,9\n';

describe('a file of series', () => {
  it.each([
    ['data.csv', WIDE, ['observed']],
    ['landings.csv', WIDE, ['catch']],
    ['catchment/data.csv', 'Species,2001,2002,2003\nHake,1,2,3\n', ['observed']],
    ['survey.csv', 'Year,Species,Catch\n2001,Hake,0.1\n', ['catch']],
    ['a.csv', 'Group,Year,Value,Stdev,Scale\nHake,2001,1,0.1,1\n', ['catch']],
    ['a.csv', 'Group,Year,Value,Stdev,Type\nHake,2001,1,0.1,index\n', ['observed']],
    ['a.csv', 'Year,Hake harvest,Sardine catch\n0,0.2,1\n', ['forcing']],
    [
      'ewe.csv',
      'Name,a,b\nPool code,6,6\nType,0,-6\n2001,1,0.1\n2002,2,0.1\n',
      ['observed', 'catch'],
    ],
  ])('%s with %j is used as %j', (name, text, uses) => {
    const { web, files } = open(file(name, text));
    expect([web, Object.keys(files)]).toEqual([undefined, uses]);
  });

  it('is named if another has taken its place', () => {
    const { files, report } = open(file('a.csv', WIDE), file('b.csv', WIDE));
    expect(namesOf(files)).toEqual({ observed: 'a.csv' });
    expect(report.warnings).toEqual([
      expect.stringContaining('b.csv was not used as observations'),
    ]);
  });
});

it.each([
  'prey,predator,year\nGrass,Hare,2001\nHare,Lynx,2002\n',
  'name,prey,date\nGrass,,2001-05-01\nHare,Grass,2002-05-01\nLynx,Hare,2002-06-01\n',
])('a web with dates is still a web: %j', (text) => {
  const { web, files } = open(file('meadow.csv', text));
  expect([web.file.name, web.file.links.length, files]).toEqual(['meadow', 2, {}]);
});

it('keeps the account of a file that is refused', () => {
  const { web, report } = open(file('a.csv', 'prey,predator,flow\nGrass,Hare,much\n'));
  expect(web).toBeUndefined();
  expect(report.problem).toContain('much');
  expect(report.columns).toContain('flow');
});

it("keeps the user's surveys for their next web, and never the invented ones", () => {
  const none = { files: {}, invented: [] };
  const meadow = open(file('meadow.csv', 'prey,predator\nGrass,Hare\n'));
  const bay = withOpened(none, openWeb({ kind: 'invented bay' }));
  expect(Object.keys(bay.files).toSorted()).toEqual(['catch', 'observed']);
  const withOwn = withOpened(bay, open(file('own.csv', WIDE)));
  expect(namesOf(withOpened(withOwn, meadow).files)).toEqual({ observed: 'own.csv' });
  expect(withOpened(withOwn, openWeb({ kind: 'example', name: 'chile' })).files).toEqual({});
});
