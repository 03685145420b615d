import { countMotifs, nicheWeb } from 'foodweb/analysis';
import { milliseconds } from './timing.js';

export async function measure() {
  const web = nicheWeb({ species: 1000, connectance: 0.01 });
  return [
    {
      name: `Motifs of 1,000 species and ${web.links.length} links`,
      value: milliseconds(() => countMotifs(web), 300) / 1000,
      unit: 's',
      atMost: 2,
    },
  ];
}
