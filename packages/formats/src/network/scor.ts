// The SCOR format of Ulanowicz's NETWRK and of enaR.
import { type FoodWeb, InputError } from '@foodweb/core';
import { type Account, fieldPlace } from '../account.ts';
import type { FileReader } from '../reader.ts';
import type { ReadOptions } from '../source.ts';
import type { OpenedFile } from '../table/open.ts';
import { type Compartment, foldFlows } from './flows.ts';
import { type Arc, locatedWeb, refuseLargeGraph } from './graph.ts';
import { type Line, linesOf } from './lines.ts';

/** A title, the numbers of all and of living compartments, and the first name. */
const START = /^[^\n]*\n *\d+(?: +|(?=\d{3}))\d+ *\n\s*\S/;
const END_OF_BLOCK = /^\s*-1(?![\d.])/;
const FIELD_WIDTH = 3;

export const scorReader: FileReader = {
  format: 'a SCOR network of flows',
  extensions: ['.scor'],
  isOwn: ({ name, text = '' }) =>
    /\.scor$/i.test(name) || (START.test(text.slice(0, 1000)) && /\n *-1[ \n]/.test(text)),
  read: readScor,
};

function readScor(
  { name: file, text = '' }: OpenedFile,
  account: Account,
  options: ReadOptions,
): FoodWeb {
  const lines = linesOf(file, text);
  const next = (wanted: string): Line => {
    const { value } = lines.next();
    if (value === undefined)
      throw new InputError(
        `${file} ends before ${wanted}. In a SCOR file, each of the five blocks of numbers ends with a line of -1.`,
      );
    return value;
  };
  const title = next('its title').text.trim();
  const header = next('the numbers of compartments');
  const [count, living] = fieldsOf(header, 2, 2).map((word) => header.number(word));
  if (!(Number.isInteger(count) && Number.isInteger(living) && living >= 0 && living <= count))
    throw header.refusal(
      'it must give the number of compartments, and then the number of living ones.',
    );
  refuseLargeGraph(file, 'nodes', count);
  const names = Array.from({ length: count }, () => next('all its names'));

  /** Each line has the numbers of one or two compartments, and a value. */
  const block = (
    label: string,
    meaning: string,
    ends: number,
  ): { nodes: number[]; value: number; place: string }[] => {
    const entries = new Map<string, { nodes: number[]; value: number; place: string }>();
    for (
      let line = next(`the end of its ${label}`);
      !END_OF_BLOCK.test(line.text);
      line = next(`the end of its ${label}`)
    ) {
      const fields = fieldsOf(line, ends + 1, ends);
      const nodes = fields.slice(0, ends).map((word) => line.node(word, count));
      if (entries.has(nodes.join())) throw line.refusal(`this is given twice among the ${label}.`);
      entries.set(nodes.join(), {
        nodes,
        value: line.number(fields[ends].replace(/d/i, 'e')),
        place: line.place,
      });
      refuseLargeGraph(file, 'arcs', entries.size);
    }
    account.read(fieldPlace(file, label), meaning);
    return [...entries.values()];
  };
  const biomass = new Map(
    block('biomasses', 'biomass', 1).map(({ nodes, value }) => [nodes[0], value]),
  );
  const arcs = (label: string, meaning: string, ends: number, from?: number, to?: number): Arc[] =>
    block(label, meaning, ends)
      .filter(({ value }) => value !== 0)
      .map(({ nodes, value, place }) => ({
        from: from ?? nodes[0],
        to: to ?? nodes[ends - 1],
        place,
        values: new Map([['flow', value]]),
      }));
  const allArcs = [
    ...arcs('inputs', 'import', 1, count),
    ...arcs('exports', 'export', 1, undefined, count + 1),
    ...arcs('respirations', 'losses', 1, undefined, count + 2),
    ...arcs('flows', 'flow, or losses where it goes to detritus', 2),
  ];
  const { value: rest } = lines.next();
  if (rest !== undefined)
    account.leaveOut(
      fieldPlace(file, `from ${rest.place.slice(file.length + 2)} on`),
      'after the end of the first network',
    );

  const nodes: Compartment[] = [
    ...names.map((line, n): Compartment => {
      const mass = biomass.get(n);
      return {
        name: line.text.trim(),
        place: line.place,
        values: new Map(mass === undefined ? [] : [['biomass', mass]]),
        role: n < living ? 'living' : 'detritus',
      };
    }),
    ...(['input', 'output', 'respiration'] as const).map((role) => ({
      name: role,
      place: file,
      values: new Map(),
      role,
    })),
  ];
  return locatedWeb(
    foldFlows(file, { titles: { name: title || undefined }, nodes, arcs: allArcs }, options),
  );
}

/** Fields are parted by spaces. In Fortran's fixed columns they may touch, and the first `whole` are three wide. */
function fieldsOf(line: Line, count: number, whole: number): string[] {
  // Old Fortran writes a space for the plus sign of an exponent.
  const text = line.text.replace(/(?<=\d[ED]) (?=\d)/i, '+').trimEnd();
  const words = text.trim().split(/\s+/);
  if (words.length === count) return words;
  const fixed = Array.from({ length: count }, (_, k) =>
    text.slice(k * FIELD_WIDTH, k < whole ? (k + 1) * FIELD_WIDTH : undefined),
  );
  const fits = fixed.every((field, k) => (k < whole ? /^ *\d+$/ : /^ *\S+$/).test(field));
  if (words.length > count || !fits)
    throw line.refusal(`it must hold ${count} numbers, and has ${words.length}.`);
  return fixed.map((field) => field.trim());
}
