import type { Table } from './table.ts';
import { unitsOf } from './units.ts';

export type PlacedColumn = readonly [table: Table, column: number];

/** In kg. "mt" is left out, since it may be a tonne or a million of them. */
const MASSES = new Map([
  ['ug', 1e-9],
  ['mg', 1e-6],
  ['g', 1e-3],
  ['gram', 1e-3],
  ['kg', 1],
  ['kilogram', 1],
  ['t', 1e3],
  ['ton', 1e3],
  ['tonne', 1e3],
  ['kt', 1e6],
]);
const MULTIPLES = new Map([
  ['thousand', 1e3],
  ['million', 1e6],
]);
/** Areas in m², and volumes in m³. */
const SPACES = new Map([
  ['m2', ['area', 1]],
  ['ha', ['area', 1e4]],
  ['km2', ['area', 1e6]],
  ['l', ['volume', 1e-3]],
  ['m3', ['volume', 1]],
] as const);

const UNIT =
  /^(?:(?<multiple>10+|thousand|million)\s*)?(?<mass>[a-z]+?)s?(?:\s*(?:c|ww|dw))?(?:(?:[\s/·.]|per)+(?<space>k?m-?[23]|ha|l)(?:-1)?)?(?:(?:[\s/·.]|per)+(?:y|yr|year|a)(?:-1)?)?$/;

interface Unit {
  readonly kilograms: number;
  readonly space?: readonly [kind: string, size: number];
}

/** Undefined for a unit that is not understood, which is then taken on trust. */
function parseUnit(text: string): Unit | undefined {
  const plain = text
    .normalize('NFKC')
    .replace(/^Mg/, 't')
    .toLowerCase()
    .replaceAll('μ', 'u')
    .replaceAll(/[−–]/g, '-')
    .replaceAll('^', '');
  const {
    multiple = '1',
    mass = '',
    space = '',
  } = (plain.length < 60 ? UNIT.exec(plain)?.groups : undefined) ?? {};
  const kilograms = MASSES.get(mass);
  if (kilograms === undefined) return undefined;
  return {
    kilograms: kilograms * (MULTIPLES.get(multiple) ?? Number(multiple)),
    space: [...SPACES].find(([name]) => name === space.replace('-', ''))?.[1],
  };
}

/** A header often leaves the area out, and then only the masses can be compared. */
function differ(a: Unit, b: Unit): boolean {
  const spaces = a.space !== undefined && a.space[0] === b.space?.[0] ? b.space[1] / a.space[1] : 1;
  return Math.abs((spaces * a.kilograms) / b.kilograms - 1) > 1e-9;
}

/** The first of some columns of amounts whose unit differs from an earlier one's, and that in words. */
export function mixedUnits(
  columns: readonly PlacedColumn[],
): { at: PlacedColumn; problem: string } | undefined {
  const [first, ...rest] = columns.flatMap((at) => {
    const unit = parseUnit(unitsOf(...at));
    return unit === undefined ? [] : [{ at, unit }];
  });
  const other = rest.find(({ unit }) => differ(unit, first.unit));
  if (other === undefined) return undefined;
  const [table, column] = first.at;
  return {
    at: other.at,
    problem: `its unit is "${unitsOf(...other.at)}", but "${table.header[column]}" has another. Units of biomass are not converted: use one throughout.`,
  };
}

export function refuseMixedUnits(columns: readonly PlacedColumn[]): void {
  const { at, problem = '' } = mixedUnits(columns) ?? {};
  at?.[0].complain(at[0].headerRow, at[1], problem);
}
