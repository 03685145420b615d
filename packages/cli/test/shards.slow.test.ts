import { it } from 'vitest';
import { expectShardsToMerge } from './merging.ts';

it.each([
  'run benguela --model ndnd --years 5 --runs 2 --noise 0.1',
  'compare benguela --model neats --runs 19 --baseline-runs 2 --years 20',
  'power benguela --model random-walk --runs 19 --trials 4 --lengths 10 --burn-in 2',
  'sweep chile --trait cost --prey Phytoplankton --points 4 --jitter --jitter-webs 2',
  'fit benguela --model bioenergetic:rates=uniform --free q=0.5:2 --screen 3 --starts 3 --evaluations 3',
])('shards of `%s` merge into exactly the result of one process', (command) => {
  expectShardsToMerge(command);
});
