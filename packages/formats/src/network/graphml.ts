import { type FoodWeb, InputError, type TraitValue } from '@foodweb/core';
import { parseDecimal } from '@foodweb/core/internal/validation';
import { type Account, fieldPlace } from '../account.ts';
import type { FileReader } from '../reader.ts';
import type { ReadOptions } from '../source.ts';
import { keyOf, titleFor } from '../table/headers.ts';
import { isMissing } from '../table/numbers.ts';
import type { OpenedFile } from '../table/open.ts';
import { SPECIES_KEYS, meantTrait } from '../table/vocabulary.ts';
import { xmlRoot } from '../xml.ts';
import { type Arc, type Values, graphWeb, locatedWeb } from './graph.ts';
import {
  DRAWN_LABEL,
  type Element,
  type GraphmlDocument,
  parseGraphml,
} from './graphml-document.ts';

const NAME_KEYS = ['name', 'label', keyOf(DRAWN_LABEL), ...SPECIES_KEYS, 'id'];
/** What Gephi, igraph and Cytoscape add for their own use. */
const DRAWING =
  /^(?:[xyzrgb]|colou?r|shape|selected|SUID|shared name|shared interaction|Edge (?:Id|Label)|NodeLabel)$/;

export const graphmlReader: FileReader = {
  format: 'a GraphML network',
  extensions: ['.graphml'],
  isOwn: ({ start }) => xmlRoot(start) === 'graphml',
  read({ name, text = '' }: OpenedFile, account, options) {
    const document = parseGraphml(name, text);
    const isOurs = document.graph.attributes.id === 'web' && document.graph.values.has('format');
    return isOurs ? ownWeb(name, document, account) : foreignWeb(name, document, account, options);
  },
};

function arcsOf({ graph, nodes, edges }: GraphmlDocument): Arc[] {
  const positions = new Map<string | undefined, number>();
  for (const [n, { attributes, place }] of nodes.entries()) {
    if (attributes.id === undefined || positions.has(attributes.id))
      throw new InputError(`${place}: each node needs an id of its own.`);
    positions.set(attributes.id, n);
  }
  return edges.map(({ attributes, place, values }) => {
    const isDirected =
      attributes.directed === undefined
        ? graph.attributes.edgedefault !== 'undirected'
        : /^(?:true|1)$/.test(attributes.directed);
    if (!isDirected)
      throw new InputError(
        `${place}: the edge has no direction, so it does not say who eats whom. Save the network as a directed one, from prey to predator.`,
      );
    const [from, to] = [attributes.source, attributes.target].map((id) => {
      const position = positions.get(id);
      if (position === undefined)
        throw new InputError(`${place}: no node has the id "${id ?? ''}".`);
      return position;
    });
    return { from, to, place, values };
  });
}

/** What foodweb wrote is read back exactly. */
function ownWeb(file: string, document: GraphmlDocument, account: Account): FoodWeb {
  const { assumptions, ...titles } = Object.fromEntries(document.graph.values) as Record<
    string,
    TraitValue | undefined
  >;
  for (const title of attributeNames([document.graph, ...document.nodes, ...document.edges]))
    account.read(fieldPlace(file, title), title);
  return locatedWeb({
    titles: {
      ...titles,
      assumptions: assumptions === undefined ? undefined : String(assumptions).split('\n'),
    },
    nodes: document.nodes.map(({ attributes, place, values }) => ({
      name: String(values.get('name') ?? attributes.id),
      place,
      values,
    })),
    arcs: arcsOf(document),
  });
}

function foreignWeb(
  file: string,
  document: GraphmlDocument,
  account: Account,
  options: ReadOptions,
): FoodWeb {
  const nameAttribute = nameAttributeOf(document.nodes, options);
  account.read(fieldPlace(file, nameAttribute ?? 'id'), 'the names of the species');
  for (const id of document.drawingKeys)
    account.passOver(fieldPlace(file, `key ${id}`), 'the layout of a drawing');
  const traitValues = (values: Values, of: 'species' | 'links'): Values => {
    const kept = new Map<string, TraitValue>();
    for (const [attribute, value] of values) {
      if (of === 'species' && attribute === nameAttribute) continue;
      const title = titleFor(attribute, options);
      if (DRAWING.test(title))
        account.passOver(fieldPlace(file, attribute), 'the layout of a drawing');
      else if (typeof value !== 'string') kept.set(attribute, value);
      else if (!isMissing(value.trim())) {
        // A program may declare every attribute as text.
        const isKnown = keyOf(title) === 'weight' || meantTrait(title, of) !== undefined;
        kept.set(attribute, (isKnown ? parseDecimal(value.trim()) : undefined) ?? value.trim());
      }
    }
    return kept;
  };

  const titles: Record<string, string> = {};
  for (const [attribute, value] of document.graph.values) {
    const field = new Map([
      ['name', 'name'],
      ['title', 'name'],
      ['source', 'source'],
      ['citation', 'source'],
    ]).get(keyOf(attribute));
    const place = fieldPlace(file, `${attribute} (of the graph)`);
    if (field === undefined || field in titles) account.passOver(place, 'no part of a web');
    else {
      titles[field] = String(value).trim();
      account.read(place, `the web's ${field}`);
    }
  }
  const nodes = document.nodes.map(({ attributes, place, values }) => ({
    name:
      String(values.get(nameAttribute ?? '') ?? '')
        .trim()
        .normalize('NFC') ||
      (attributes.id ?? ''),
    place,
    values: traitValues(values, 'species'),
  }));
  const arcs = arcsOf(document).map((arc) => ({
    ...arc,
    values: traitValues(arc.values, 'links'),
  }));
  return graphWeb(file, { titles, nodes, arcs }, account, options);
}

function attributeNames(elements: readonly Element[]): string[] {
  return [...new Set(elements.flatMap(({ values }) => [...values.keys()]))];
}

/** An attribute such as "group" may be a class of species, so only "name" and "label" count if values repeat. */
function nameAttributeOf(nodes: readonly Element[], options: ReadOptions): string | undefined {
  const attributes = attributeNames(nodes);
  const isChosen = (attribute: string): boolean => titleFor(attribute, options) !== attribute;
  const candidates = NAME_KEYS.flatMap((key) =>
    attributes
      .filter((attribute) => keyOf(titleFor(attribute, options)) === key)
      .toSorted((a, b) => Number(isChosen(b)) - Number(isChosen(a))),
  );
  return candidates.find(
    (attribute) =>
      NAME_KEYS.slice(0, 3).includes(keyOf(titleFor(attribute, options))) ||
      new Set(nodes.map(({ values }) => values.get(attribute))).size === nodes.length,
  );
}
