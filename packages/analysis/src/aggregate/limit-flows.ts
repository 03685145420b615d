import {
  type FoodWeb,
  InputError,
  hasTrait,
  linkName,
  linkTrait,
  listOf,
  withTraits,
} from '@foodweb/core';

/**
 * Caps each link at `factor` times its stated flow, unless it has a lower cap. Without a cap, the null
 * lets a predator take as much of a rare prey as of a staple, and so eats many species down.
 */
export function limitFlows(web: FoodWeb, factor: number): FoodWeb {
  if (!(factor >= 1)) throw new InputError(`The factor on flows must be 1 or more, not ${factor}.`);
  const lacking = web.links.flatMap((link, k) =>
    hasTrait(link, 'flow') ? [] : [linkName(web, k)],
  );
  if (lacking.length > 0)
    throw new InputError(
      `Flows can be limited only if every link states one, and these do not: ${listOf(lacking, 3)}.`,
    );
  const [flows, least, most] = ['flow', 'minFlow', 'maxFlow'].map((trait) => linkTrait(web, trait));
  const caps = flows.map((flow, k) => Math.min(most[k], factor * flow));
  const clash = caps.findIndex((cap, k) => cap < least[k] || cap === Infinity);
  if (clash >= 0)
    throw new InputError(
      `${linkName(web, clash)} cannot have a maxFlow of ${caps[clash]}: it must be finite, and no less than minFlow.`,
    );
  return withTraits(web, {
    links: (_, k) => ({ maxFlow: caps[k] }),
    assumptions: [`In the null models, each flow is at most ${factor} × its stated value.`],
  });
}
