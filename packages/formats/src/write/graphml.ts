import { type FoodWeb, InputError, type Traits, toWebFile } from '@foodweb/core';
import { traitNames, traitValue } from './traits.ts';

const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

function escaped(text: string): string {
  if (NOT_XML.test(text))
    throw new InputError(
      `GraphML cannot hold the control character in ${JSON.stringify(text)}. Remove it, or write JSON or CSV.`,
    );
  return text.replaceAll(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** The declarations of one kind of element's attributes, and each element's data. */
function attributes(
  kind: string,
  owners: readonly { readonly traits: Traits }[],
): { keys: string[]; data: string[] } {
  // A trait that is a number here and text there has a key for each.
  const declared = traitNames(owners).flatMap((trait) => {
    const values = owners.flatMap(({ traits }) => traitValue(traits, trait) ?? []);
    return [...new Set(values.map((value) => typeof value))].map((type) => ({ trait, type }));
  });
  const keys = declared.map(
    ({ trait, type }, k) =>
      `  <key id="${kind}${k}" for="${kind}" attr.name="${escaped(trait)}" attr.type="${type.replace('number', 'double')}"/>`,
  );
  const data = owners.map(({ traits }) =>
    declared
      .map(({ trait, type }, k) => {
        const value = traitValue(traits, trait);
        return typeof value === type
          ? `<data key="${kind}${k}">${escaped(String(value))}</data>`
          : '';
      })
      .join(''),
  );
  return { keys, data };
}

/** A directed graph whose edges run from prey to predator, with every trait as an attribute. */
export function webGraphml(web: FoodWeb): string {
  const { species, links: _, assumptions, ...stated } = toWebFile(web);
  const titles = {
    ...stated,
    ...(assumptions !== undefined && { assumptions: assumptions.join('\n') }),
  };
  const graph = attributes('graph', [{ traits: titles }]);
  const nodes = attributes(
    'node',
    species.map((traits) => ({ traits })),
  );
  const edges = attributes('edge', web.links);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...graph.keys,
    ...nodes.keys,
    ...edges.keys,
    '  <graph id="web" edgedefault="directed">',
    `    ${graph.data[0]}`,
    ...nodes.data.map((data, s) => `    <node id="n${s}">${data}</node>`),
    ...web.links.map(
      ({ prey, predator }, link) =>
        `    <edge source="n${prey}" target="n${predator}">${edges.data[link]}</edge>`,
    ),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}
