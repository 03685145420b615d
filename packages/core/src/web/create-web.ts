import { type ErrorDetail, InputError, refuseProblems } from '../errors.ts';
import { didYouMean } from '../text/nearest-name.ts';
import {
  type FoodWeb,
  type Link,
  type Species,
  type TraitValue,
  type Traits,
  freezeWeb,
} from './food-web.ts';
import { isTraitValue, traitProblem } from './traits.ts';

export const WEB_FORMAT = 1;
export const WEB_LIMITS = { species: 1000, links: 10_000, bytes: 50e6 } as const;

/** Says where in the user's file a species or link stands, for error messages. */
export type Locate = (list: 'species' | 'links', index: number, field?: string) => string;

type Fields = Readonly<Record<string, unknown>>;
type Complain = (field: string | undefined, problem: string) => void;

const WEB_FIELDS = [
  'format',
  'name',
  'source',
  'biomassUnit',
  'firstYear',
  'assumptions',
  'species',
  'links',
];
const ORDERED_TRAITS = [
  ['refuge', 'ceiling'],
  ['minFlow', 'maxFlow'],
] as const;

const byPosition: Locate = (list, index) => `${list === 'links' ? 'link' : list} ${index + 1}`;

/** Validates the content of a web file. An error lists all the problems at once. */
export function createWeb(data: unknown): FoodWeb {
  return createLocatedWeb(data, byPosition);
}

export function createLocatedWeb(data: unknown, locate: Locate): FoodWeb {
  if (!isFields(data)) throw new InputError('A web must be an object with "species" and "links".');
  refuseProblems(outlineProblems(data));
  const problems: ErrorDetail[] = [];
  const complainer = (list: 'species' | 'links', index: number, who: string): Complain => {
    return (trait, problem) =>
      problems.push({
        text: `${locate(list, index, trait)}${who}: ${problem}`,
        [list === 'links' ? 'link' : 'species']: index,
        trait,
      });
  };

  const positions = new Map<string, number>();
  const species = entries(data.species).map(({ name, ...traits }, index): Species => {
    const named = typeof name === 'string' && name.trim() !== '';
    const complain = complainer('species', index, named ? ` (${name})` : '');
    if (!named) complain('name', 'it needs a "name", as text.');
    else if (positions.has(name)) complain('name', 'this name is a duplicate.');
    else positions.set(name, index);
    return { name: named ? name : '', traits: readTraits(traits, 'species', complain) };
  });

  const pairs = new Set<number>();
  const links = entries(data.links).map(({ prey, predator, ...traits }, index): Link => {
    const named = typeof prey === 'string' && typeof predator === 'string';
    const complain = complainer('links', index, named ? ` (${prey} → ${predator})` : '');
    const from = findSpecies(prey, 'prey', positions, complain);
    const to = findSpecies(predator, 'predator', positions, complain);
    if (from >= 0 && to >= 0) {
      if (pairs.has(from * species.length + to)) complain(undefined, 'this link is a duplicate.');
      pairs.add(from * species.length + to);
    }
    return { prey: from, predator: to, traits: readTraits(traits, 'links', complain) };
  });

  refuseProblems(problems);
  return freezeWeb({
    ...(typeof data.name === 'string' && { name: data.name }),
    ...(typeof data.source === 'string' && { source: data.source }),
    ...(typeof data.biomassUnit === 'string' && { biomassUnit: data.biomassUnit }),
    ...(typeof data.firstYear === 'number' && { firstYear: data.firstYear }),
    assumptions: Array.isArray(data.assumptions) ? data.assumptions.map(String) : [],
    species,
    links,
  });
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function entries(list: unknown): Fields[] {
  return Array.isArray(list) ? list.filter(isFields) : [];
}

function outlineProblems(data: Fields): string[] {
  const { format = WEB_FORMAT, assumptions = [] } = data;
  if (format !== WEB_FORMAT) {
    return [`"format" is ${JSON.stringify(format)}, but this foodweb reads format ${WEB_FORMAT}.`];
  }
  const problems = Object.keys(data)
    .filter((field) => !WEB_FIELDS.includes(field))
    .map((field) => `A web has no field "${field}".${didYouMean(field, WEB_FIELDS)}`);
  for (const field of ['name', 'source', 'biomassUnit']) {
    if (typeof (data[field] ?? '') !== 'string') problems.push(`"${field}" must be text.`);
  }
  if (!Number.isInteger(data.firstYear ?? 0)) problems.push('"firstYear" must be a whole number.');
  if (!Array.isArray(assumptions) || assumptions.some((line) => typeof line !== 'string')) {
    problems.push('"assumptions" must be a list of texts.');
  }
  for (const field of ['species', 'links'] as const) {
    const list = data[field];
    if (!Array.isArray(list) || !list.every(isFields)) {
      problems.push(`"${field}" must be a list of objects.`);
    } else if (list.length > WEB_LIMITS[field]) {
      problems.push(
        `The web has ${list.length} ${field}, and the limit is ${WEB_LIMITS[field]}. Merge similar species into groups first.`,
      );
    } else if (field === 'species' && list.length === 0) problems.push('The web has no species.');
  }
  return problems;
}

function findSpecies(
  name: unknown,
  role: 'prey' | 'predator',
  positions: ReadonlyMap<string, number>,
  complain: Complain,
): number {
  if (typeof name !== 'string') {
    complain(role, `it needs a "${role}": the name of a species.`);
    return -1;
  }
  const position = positions.get(name);
  if (position === undefined) {
    complain(role, `there is no species "${name}".${didYouMean(name, [...positions.keys()])}`);
  }
  return position ?? -1;
}

function readTraits(fields: Fields, list: 'species' | 'links', complain: Complain): Traits {
  const kept: [string, TraitValue][] = [];
  for (const [trait, value] of Object.entries(fields)) {
    if (value === null || value === undefined) continue;
    const problem = traitProblem(list, trait, value);
    if (problem !== undefined) complain(trait, problem);
    else if (isTraitValue(value)) kept.push([trait, value]);
  }
  const traits = Object.fromEntries(kept);
  for (const [least, most] of ORDERED_TRAITS) {
    if (traits[least] > traits[most]) {
      complain(least, `${least} (${traits[least]}) is above ${most} (${traits[most]}).`);
    }
  }
  return traits;
}
