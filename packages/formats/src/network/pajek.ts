// Pajek's networks (.net) and projects (.paj).
import { type FoodWeb, InputError, type TraitValue } from '@foodweb/core';
import { parseDecimal } from '@foodweb/core/internal/validation';
import { type Account, fieldPlace } from '../account.ts';
import type { FileReader } from '../reader.ts';
import type { ReadOptions } from '../source.ts';
import { keyOf } from '../table/headers.ts';
import type { OpenedFile } from '../table/open.ts';
import { interactionOf } from '../web/interactions.ts';
import { type Arc, graphWeb, refuseLargeGraph } from './graph.ts';
import { type Line, linesOf } from './lines.ts';

const UNDIRECTED =
  'edges have no direction, so they do not say who eats whom. Give them as *Arcs, from prey to predator.';

export const pajekReader: FileReader = {
  format: 'a Pajek network',
  extensions: ['.net', '.paj'],
  isOwn: ({ start }) => /^[*%]/.test(start) && /^[ \t]*\*vertices[ \t]+\d/im.test(start),
  read: readPajek,
};

function readPajek(
  { name: file, text = '' }: OpenedFile,
  account: Account,
  options: ReadOptions,
): FoodWeb {
  const project = new Project(file, account);
  for (const line of linesOf(file, text)) project.take(line);
  const { title, vertices, arcs, vectors } = project;
  if (vertices === undefined) throw new InputError(`${file} has no *Vertices of a network.`);
  project.closeSection();
  for (const { label, values, line } of vectors)
    if (values.length !== vertices.length)
      throw line.refusal(`"${label}" has ${values.length} values for ${vertices.length} vertices.`);
  const nodes = vertices.map((vertex, n) => ({
    ...vertex,
    values: new Map<string, TraitValue>(vectors.map(({ label, values }) => [label, values[n]])),
  }));
  const isWeighted = arcs.some(({ values }) => (values.get('weight') ?? 1) !== 1);
  // An arc with no weight has the weight 1.
  const weighted = arcs.map((arc) => ({
    ...arc,
    values: isWeighted
      ? new Map([['weight', 1], ...arc.values])
      : new Map([...arc.values].filter(([key]) => key !== 'weight')),
  }));
  return graphWeb(file, { titles: { name: title }, nodes, arcs: weighted }, account, options);
}

/** Takes in a file line by line. A line that starts with a star opens a section. */
class Project {
  title: string | undefined;
  vertices: { name: string; place: string }[] | undefined;
  readonly arcs: Arc[] = [];
  /** Partitions and vectors: a number for each vertex. */
  readonly vectors: { label: string; values: number[]; line: Line }[] = [];
  private readonly file: string;
  private readonly account: Account;
  private section = '';
  /** The name of the present section of arcs, if it is a word such as "eats" or "competition". */
  private relation: string | undefined;
  private matrix: { cells: number; line: Line } | undefined;
  /** In a network of two modes, the number of vertices in the first. */
  private firstMode: number | undefined;

  constructor(file: string, account: Account) {
    this.file = file;
    this.account = account;
  }

  take(line: Line): void {
    const text = line.text.trim();
    if (text === '' || text.startsWith('%')) return;
    if (text.startsWith('*')) {
      const [keyword] = text.split(/\s/, 1);
      this.open(keyword.toLowerCase(), text.slice(keyword.length).trim(), line);
      return;
    }
    const words = text.match(/"[^"]*"|\S+/g) ?? [];
    const count = this.vertices?.length ?? 0;
    switch (this.section) {
      case '*vertices':
        this.label(line, words);
        break;
      case '*arcs':
        // A letter after the ends starts the arc's style, such as "c Blue".
        this.add(
          line,
          line.node(words[0], count),
          line.node(words[1], count),
          /^\p{L}/u.test(words[2] ?? 'none') ? undefined : line.number(words[2]),
        );
        break;
      case '*arcslist':
        for (const word of words.slice(1))
          this.add(line, line.node(words[0], count), line.node(word, count));
        break;
      case '*matrix':
        for (const word of words) this.addCell(line, line.number(word));
        break;
      case '*edges':
      case '*edgeslist':
        throw line.refusal(UNDIRECTED);
      case '*vector':
        for (const word of words)
          refuseLargeGraph(
            this.file,
            'nodes',
            this.vectors[this.vectors.length - 1].values.push(line.number(word)),
          );
        break;
      case 'unused':
        break;
      default:
        throw line.refusal('this line belongs to no section, such as *Vertices or *Arcs.');
    }
  }

  closeSection(): void {
    if (this.matrix === undefined) return;
    const { rows, columns } = this.matrixShape();
    const { cells, line } = this.matrix;
    if (cells !== rows * columns)
      throw line.refusal(`the matrix has ${cells} values, and needs ${rows} × ${columns}.`);
    this.matrix = undefined;
  }

  private open(keyword: string, rest: string, line: Line): void {
    this.closeSection();
    // A vector says how long it is with a *Vertices line of its own.
    const isLength =
      this.section === 'unused' ||
      (this.section === '*vector' && this.vectors.at(-1)?.values.length === 0);
    if (keyword === '*vertices' && isLength) return;
    if ((keyword === '*network' || keyword === '*vertices') && this.vertices !== undefined)
      throw line.refusal('a second network starts here. Save the one that you want on its own.');
    this.section = keyword;
    const title = rest.replace(/^"(.*)"$/, '$1');
    if (keyword === '*network') this.title = title || undefined;
    else if (keyword === '*vertices') this.startVertices(rest, line);
    else if (keyword === '*partition' || keyword === '*vector') {
      this.section = '*vector';
      const label = title.replace(/\.(?:clu|vec)$/i, '') || keyword.slice(1);
      if (this.vectors.some((vector) => vector.label === label))
        throw line.refusal(`"${label}" is given twice.`);
      this.vectors.push({
        label: keyOf(label) === 'biomasses' ? 'biomass' : label,
        values: [],
        line,
      });
      refuseLargeGraph(this.file, 'nodes', this.vectors.length);
    } else if (/^\*(?:arcs|edges)(?:list)?$|^\*matrix$/.test(keyword)) {
      const [, name = ''] = /"([^"]*)"/.exec(rest) ?? [];
      this.relation = interactionOf(name) === undefined ? undefined : name;
      if (keyword === '*matrix') this.matrix = { cells: 0, line };
      this.account.read(fieldPlace(this.file, line.text.trim()), 'links');
    } else {
      this.section = 'unused';
      this.account.leaveOut(fieldPlace(this.file, keyword), 'no part of a web');
    }
  }

  private startVertices(rest: string, line: Line): void {
    const [all, firstMode] = rest.split(/\s+/);
    const count = line.number(all);
    if (!Number.isInteger(count) || count < 0)
      throw line.refusal(`${all} is no number of vertices.`);
    refuseLargeGraph(this.file, 'nodes', count);
    this.firstMode =
      parseDecimal(firstMode ?? '') === undefined ? undefined : line.node(firstMode, count) + 1;
    this.vertices = Array.from({ length: count }, (_, n) => ({
      name: String(n + 1),
      place: line.place,
    }));
    this.account.read(fieldPlace(this.file, line.text.trim()), 'species');
  }

  private label(line: Line, words: readonly string[]): void {
    const vertices = this.vertices ?? [];
    const vertex = line.node(words[0], vertices.length);
    const label = words.at(1) ?? words[0];
    if (label.startsWith('"') && !/^".*"$/.test(label))
      throw line.refusal('a quotation mark is not closed.');
    // Only coordinates may follow a label, and a style after them.
    if (!label.startsWith('"') && /^\p{L}/u.test(words[2] ?? ''))
      throw line.refusal('put a name of several words in quotation marks.');
    vertices[vertex] = {
      name: label
        .replace(/^"(.*)"$/, '$1')
        .trim()
        .normalize('NFC'),
      place: line.place,
    };
    if (words.length > 2)
      this.account.passOver(
        fieldPlace(this.file, 'what follows the labels'),
        'the layout of a drawing',
      );
  }

  private matrixShape(): { rows: number; columns: number } {
    const count = this.vertices?.length ?? 0;
    return { rows: this.firstMode ?? count, columns: count - (this.firstMode ?? 0) };
  }

  private addCell(line: Line, weight: number): void {
    const { rows, columns } = this.matrixShape();
    if (this.matrix === undefined || this.matrix.cells >= rows * columns)
      throw line.refusal(`the matrix has more than ${rows} × ${columns} values.`);
    const cell = this.matrix.cells++;
    if (weight !== 0)
      this.add(line, Math.floor(cell / columns), (this.firstMode ?? 0) + (cell % columns), weight);
  }

  private add(line: Line, from: number, to: number, weight?: number): void {
    const values = new Map<string, TraitValue>();
    if (weight !== undefined) values.set('weight', weight);
    if (this.relation !== undefined) values.set('relation', this.relation);
    this.arcs.push({ from, to, place: line.place, values });
    refuseLargeGraph(this.file, 'arcs', this.arcs.length);
  }
}
