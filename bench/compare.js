import { compare } from 'foodweb/analysis';
import { bioenergetic } from 'foodweb/bioenergetic';
import { configure, exampleWeb } from 'foodweb/core';
import { ndnd } from 'foodweb/ndnd';
import { neats } from 'foodweb/neats';
import { command, limits } from './timing.js';

/** The share of a default comparison, on one thread, that is spent outside the models. */
function analysisShare() {
  let simulating = 0;
  const timed =
    (action) =>
    (...given) => {
      const started = performance.now();
      const result = action(...given);
      simulating += performance.now() - started;
      return result;
    };
  const watched = (model, options) => {
    const prepare = (web, settled) => {
      const simulator = model.prepare(web, settled);
      return { assumptions: [], run: timed((request) => simulator.run(request)) };
    };
    return configure({ ...model, prepare }, options);
  };
  const started = performance.now();
  const baselines = [
    watched(bioenergetic),
    watched(bioenergetic, { response: 'beddington' }),
    watched(neats),
  ];
  compare(exampleWeb('benguela'), { null: watched(ndnd), baselines });
  return 1 - simulating / (performance.now() - started);
}

export async function measure() {
  const [usual, tenfold] = [
    command('compare', 'benguela'),
    command('compare', 'benguela', '--runs', '4990'),
  ];
  return [
    ...limits('compare benguela', usual, 15, 500),
    { name: 'Share of patterns and the test', value: analysisShare(), unit: '', atMost: 0.2 },
    {
      name: 'Ten times the runs: time',
      value: tenfold.seconds / usual.seconds,
      unit: '×',
      atMost: 12,
    },
    {
      name: 'Ten times the runs: memory',
      value: tenfold.megabytes / usual.megabytes,
      unit: '×',
      atMost: 2,
    },
  ];
}
