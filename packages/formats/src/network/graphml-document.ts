import { InputError, type TraitValue } from '@foodweb/core';
import { parseDecimal } from '@foodweb/core/internal/validation';
import { type Attributes, visitXml } from '../xml.ts';
import { refuseLargeGraph } from './graph.ts';

/** A graph, node or edge. */
export interface Element {
  readonly attributes: Attributes;
  readonly place: string;
  /** By the names of the keys, with their defaults filled in. */
  readonly values: Map<string, TraitValue>;
}

export interface GraphmlDocument {
  readonly graph: Element;
  readonly nodes: readonly Element[];
  readonly edges: readonly Element[];
  /** The keys that have no name, in which yEd keeps its drawing. */
  readonly drawingKeys: readonly string[];
}

interface Key {
  readonly name: string | undefined;
  readonly owner: string;
  readonly type: string;
  default?: TraitValue;
}

/** The text that yEd draws on a node. */
export const DRAWN_LABEL = 'NodeLabel';
const NUMBER_TYPES = ['int', 'long', 'float', 'double'];
const MOST_KEYS = 2000;

export function parseGraphml(file: string, text: string): GraphmlDocument {
  const keys = new Map<string | undefined, Key>();
  const lists = { graph: [] as Element[], node: [] as Element[], edge: [] as Element[] };
  const open: Element[] = [];
  let key: Key | undefined;
  let place = file;
  let isInData = false;
  const refusal = (problem: string): InputError => new InputError(`${place}: ${problem}`);
  const valueOf = ({ name, type }: Key, content: string): TraitValue | undefined => {
    const word = content.trim();
    if (!NUMBER_TYPES.includes(type) && type !== 'boolean') return content;
    if (/^(?:|nan|na)$/i.test(word)) return undefined;
    if (type === 'boolean') return /^(?:true|1)$/i.test(word);
    const value = parseDecimal(word);
    if (value === undefined) throw refusal(`${name} is "${word}", which is not a number.`);
    return value;
  };

  visitXml(file, text, {
    open(name, attributes, line) {
      if (isInData) return;
      place = `${file}, line ${line}`;
      if (name === 'key') {
        key = {
          name: attributes['attr.name'],
          owner: attributes.for ?? 'all',
          type: attributes['attr.type'] ?? 'string',
        };
        keys.set(attributes.id, key);
        if (keys.size > MOST_KEYS)
          throw refusal(`there are more keys than the limit of ${MOST_KEYS}.`);
      } else if (name === 'data') {
        // Some programs use a key that they do not declare.
        key = keys.get(attributes.key) ?? { name: attributes.key, owner: 'all', type: 'string' };
        isInData = true;
      } else if (name === 'hyperedge')
        throw refusal('a hyperedge joins more than a prey and a predator, and is no link.');
      else if (name === 'graph' || name === 'node' || name === 'edge') {
        if (name === 'graph' && lists.graph.length > 0)
          throw refusal(
            open.length > 0
              ? 'a graph stands inside a node. Ungroup its nodes first.'
              : 'a second graph starts here. Save the one that you want on its own.',
          );
        const element = { attributes, place, values: new Map<string, TraitValue>() };
        for (const { name: title, owner, default: value } of keys.values())
          if (
            title !== undefined &&
            value !== undefined &&
            (owner === name || (owner === 'all' && name !== 'graph'))
          )
            element.values.set(title, value);
        lists[name].push(element);
        open.push(element);
        refuseLargeGraph(file, name === 'node' ? 'nodes' : 'arcs', lists[name].length);
      }
    },
    close(name, content) {
      const values = open.at(-1)?.values;
      if (name === 'data') {
        isInData = false;
        if (key?.name === undefined) return;
        const value = valueOf(key, content);
        if (value === undefined) values?.delete(key.name);
        else values?.set(key.name, value);
      } else if (isInData) {
        if (name === DRAWN_LABEL && content.trim() !== '' && !values?.has(DRAWN_LABEL))
          values?.set(DRAWN_LABEL, content);
      } else if (name === 'default' && key !== undefined) key.default = valueOf(key, content);
      else if (name === 'graph' || name === 'node' || name === 'edge') open.pop();
    },
  });
  const graph = lists.graph.at(0);
  if (graph === undefined) throw new InputError(`${file} holds no graph.`);
  const drawingKeys = [...keys]
    .filter(([, { name }]) => name === undefined)
    .map(([id]) => id ?? '');
  return { graph, nodes: lists.node, edges: lists.edge, drawingKeys };
}
