// What the files of networks have in common: nodes and arcs with attributes, which become a web.
import { type FoodWeb, InputError, type TraitValue } from '@foodweb/core';
import { columnText, settingText } from '@foodweb/core/internal/validation';
import { WEB_LIMITS, createLocatedWeb } from '@foodweb/core/internal/web';
import { type Account, fieldPlace } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { keyOf, splitUnits, titleFor } from '../table/headers.ts';
import { WEB_SHEET } from '../table/sheet.ts';
import { meantTrait } from '../table/vocabulary.ts';
import { TYPE_KEYS, interactionOf } from '../web/interactions.ts';
import { Attributes } from './attributes.ts';
import { type Compartment, ROLES, type Role, foldFlows } from './flows.ts';

export type Values = ReadonlyMap<string, TraitValue>;

export interface GraphNode {
  readonly name: string;
  /** The file and line, for messages. */
  readonly place: string;
  readonly values: Values;
}

export interface Arc {
  /** Positions among the nodes. */
  readonly from: number;
  readonly to: number;
  readonly place: string;
  readonly values: Values;
}

export interface Graph {
  readonly titles: Readonly<Record<string, unknown>>;
  readonly nodes: readonly GraphNode[];
  readonly arcs: readonly Arc[];
}

/** Input, output and respiration are nodes too, and each species may have an arc with each. */
const MOST = { nodes: WEB_LIMITS.species + 3, arcs: WEB_LIMITS.links + 4 * WEB_LIMITS.species };
const ROLE_KEYS = ['eco', 'ecotype', 'ecotypes'];
const ROLES_BY_NAME = new Map<string, Role>([
  ['input', 'input'],
  ['import', 'input'],
  ['output', 'output'],
  ['export', 'output'],
  ['respiration', 'respiration'],
]);

export function refuseLargeGraph(file: string, kind: keyof typeof MOST, count: number): void {
  if (count > MOST[kind]) throw new InputError(`${file} has too many ${kind}. ${WEB_SHEET.advice}`);
}

export function locatedWeb({ titles, nodes, arcs }: Graph): FoodWeb {
  return createLocatedWeb(
    {
      ...titles,
      species: nodes.map(({ name, values }) => ({ ...Object.fromEntries(values), name })),
      links: arcs.map(({ from, to, values }) => ({
        ...Object.fromEntries(values),
        prey: nodes[from].name,
        predator: nodes[to].name,
      })),
    },
    (list, index) => (list === 'species' ? nodes : arcs)[index].place,
  );
}

/** The web of a network that another program wrote. Its attributes are read as the columns of a table are. */
export function graphWeb(
  file: string,
  graph: Graph,
  account: Account,
  options: ReadOptions,
): FoodWeb {
  const { arcs: directed, isStated } = feedingArcs(file, graph.arcs, account, options);
  const { roles, roleAttribute } = rolesOf(graph.nodes, directed);
  const isFlowNetwork = roles.some((role) => role !== 'living');
  if (roleAttribute !== undefined)
    account.read(fieldPlace(file, roleAttribute), 'the kind of each node');
  // Input and respiration show which way the arcs run.
  if (options.predators === undefined && !isFlowNetwork && !isStated)
    options.warn?.(
      `The arcs of ${file} were read as running from prey to predator. If they run the other way, use ${settingText('predators', 'rows')}.`,
    );

  const biomassUnit = biomassUnitOf(graph.nodes, options);
  const setting = { file, biomassUnit, account, options };
  const ofSpecies = new Attributes({ ...setting, of: 'species', weightsAreFlows: false });
  const ofLinks = new Attributes({ ...setting, of: 'links', weightsAreFlows: isFlowNetwork });
  const nodes = graph.nodes.map((node, n): Compartment => {
    const values = new Map([...node.values].filter(([attribute]) => attribute !== roleAttribute));
    return { ...node, values: ofSpecies.traitsOf(values), role: roles[n] };
  });
  const weighted = directed.map((arc) => ({ ...arc, values: ofLinks.traitsOf(arc.values) }));
  const arcs = weighted.filter(
    ({ values }) => (values.get('flow') ?? values.get('diet') ?? values.get('weight')) !== 0,
  );
  if (arcs.length < weighted.length)
    account.leaveOut(fieldPlace(file, 'arcs of weight 0'), 'a 0 is no link');
  if (arcs.some(({ values }) => (values.get('weight') ?? 1) !== 1))
    options.warn?.(
      `${file} does not say what its weights are. If they are flows per year, use ${columnText('weight', 'flow')}; if diet shares, ${columnText('weight', 'diet')}.`,
    );

  const titles = { biomassUnit, ...graph.titles };
  if (!isFlowNetwork) return locatedWeb({ titles, nodes, arcs });
  for (const { name, role } of nodes)
    if (role !== 'living' && role !== 'detritus')
      account.read(fieldPlace(file, name), `the ${role} of each species`);
  return locatedWeb(foldFlows(file, { titles, nodes, arcs }, options));
}

/** The arcs that are feeding, each from prey to predator. `isStated` if every one says who eats whom. */
function feedingArcs(
  file: string,
  all: readonly Arc[],
  account: Account,
  { predators }: ReadOptions,
): { arcs: Arc[]; isStated: boolean } {
  let isStated = true;
  const arcs = all.flatMap((arc): Arc[] => {
    const [, type = ''] =
      [...arc.values].find(([attribute]) => TYPE_KEYS.includes(keyOf(attribute))) ?? [];
    const interaction = interactionOf(String(type));
    if (interaction === 'not feeding') {
      account.leaveOut(fieldPlace(file, `arcs of ${type}`), interaction);
      return [];
    }
    if (interaction === undefined) isStated = false;
    const isReversed = interaction === undefined ? predators === 'rows' : interaction === 'eats';
    return [isReversed ? { ...arc, from: arc.to, to: arc.from } : arc];
  });
  return { arcs, isStated };
}

function biomassUnitOf(nodes: readonly GraphNode[], options: ReadOptions): string | undefined {
  const attributes = new Set(nodes.flatMap(({ values }) => [...values.keys()]));
  const titles = [...attributes].map((attribute) => titleFor(attribute, options));
  const biomass = titles.find((title) => meantTrait(title, 'species') === 'biomass') ?? '';
  return splitUnits(biomass)[1] || undefined;
}

/** The collections of flow networks number the kinds of node. Otherwise a name and the arcs must agree. */
function rolesOf(
  nodes: readonly GraphNode[],
  arcs: readonly Arc[],
): { roles: Role[]; roleAttribute?: string } {
  const roleAttribute = [...(nodes.at(0)?.values.keys() ?? [])].find((attribute) =>
    ROLE_KEYS.includes(keyOf(attribute)),
  );
  if (roleAttribute !== undefined) {
    const roles = nodes.map(
      ({ values }) => ROLES[Number(values.get(roleAttribute)) - 1] as Role | undefined,
    );
    if (roles.every((role) => role !== undefined)) return { roles, roleAttribute };
  }
  const roles = nodes.map(({ name }, n): Role => {
    const role = ROLES_BY_NAME.get(keyOf(name).replace(/s$/, ''));
    const isAtEdge =
      role !== undefined && arcs.every((arc) => (role === 'input' ? arc.to : arc.from) !== n);
    return isAtEdge ? role : 'living';
  });
  return { roles };
}
