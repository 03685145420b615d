import type { FoodWeb } from '@foodweb/core';
import { webFigure } from '../figures/web.ts';
import type { Evidence } from '../page/page.ts';

export function webEvidence(web: FoodWeb): Evidence {
  return {
    figures: [webFigure(web)],
    methods: `The web, of ${web.species.length} species and ${web.links.length} links, was checked with foodweb.`,
  };
}
