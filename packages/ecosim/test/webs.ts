import {
  createWeb,
  flowTotals,
  linkTrait,
  randomStream,
  toWebFile,
  withTraits,
  balance,
} from '@foodweb/core';
import { feasibleWebs } from '@foodweb/core/testing';
import fc from 'fast-check';
import { webOf } from '../../../test/small-webs.ts';

/** A balanced bay. Each argument holds traits to change, by group or by predator. */
export const bay = (groups = {}, links = {}) =>
  webOf(
    {
      Algae: { biomass: 20, production: 30, import: 600, detritusFate: '1=1', ...groups.Algae },
      Grazer: {
        biomass: 10,
        production: 8,
        unassimilated: 0.3,
        detritusFate: '1=1',
        ...groups.Grazer,
      },
      Fish: {
        biomass: 5,
        production: 1,
        harvest: 0.3,
        discards: 0.2,
        discardFate: '1=1',
        ...groups.Fish,
      },
      Mud: { biomass: 100, detritusPool: 1, ...groups.Mud },
    },
    [
      ['Algae', 'Grazer', { flow: 288, ...links.Grazer }],
      ['Mud', 'Grazer', { flow: 32 }],
      ['Grazer', 'Fish', { flow: 30, ...links.Fish }],
    ],
  );

/** Any feasible web, as an Ecopath model with two pools, and with every optional trait here and there. */
function asEcopath(feasible, seed) {
  const random = randomStream(seed, 'ecopath');
  const sometimes = (traits) => (random() < 0.3 ? traits : {});
  const { flows } = balance(feasible);
  const flowing = withTraits(feasible, {
    links: (_, link) => ({
      flow: flows[link],
      ...sometimes({ vulnerability: 1.1 + 9 * random() }),
    }),
  });
  const { eaten, intake } = flowTotals(flowing, linkTrait(flowing, 'flow'));
  const { species, links } = toWebFile(flowing);
  const groups = species.map((group, s) => ({
    ...group,
    production: (eaten[s] + group.export) / group.biomass + group.harvest + 0.3 * group.losses,
    detritusFate: '1=0.6; 2=0.3',
    discards: random(),
    discardFate: '2=1',
    ...sometimes({ accumulation: 0.4 * group.losses * (random() - 0.5) }),
    ...sometimes({ vulnerability: 1.1 + 9 * random() }),
    ...(intake[s] > 0 &&
      sometimes({ importedFood: 0.2 * intake[s], photosynthesis: 0.1 * intake[s] })),
  }));
  const { name, biomass } = species.at(-1);
  const pools = [
    { name: 'Snow', biomass, detritusPool: 1, detritusFate: '2=0.5' },
    { name: 'Mud', biomass, detritusPool: 2, detritusInput: biomass, detritusFate: '1=0.1' },
  ];
  const eatsMud = { prey: 'Mud', predator: name, flow: 0.1 * biomass };
  return createWeb({ species: [...groups, ...pools], links: [...links, eatsMud] });
}

export const ecopathWebs = fc
  .tuple(feasibleWebs({ species: 8 }), fc.nat())
  .map(([web, seed]) => asEcopath(web, seed));
