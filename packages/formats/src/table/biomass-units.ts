import { splitUnits } from './headers.ts';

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
export const MASS_UNITS = 'kg, g, mg, ug or t';
const MULTIPLES = new Map([
  ["'000", 1e3],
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

const MULTIPLE = String.raw`(?:[x×]\s*)?(?<multiple>10+|'000|10\^\d|1e\d|thousand|million)s?(?:\s+of)?\s*`;
const MASS = String.raw`(?:metric\s)?(?<mass>[a-z]+?)s?(?:\s*(?<basis>c|ww|dw|afdw|carbon|(?:wet|dry)(?:\s(?:weight|mass|wt))?))?`;
const PER = String.raw`(?:[\s/·.*]|per)+`;
const SPACE = String.raw`(?:${PER}|(?=k?m|ha))(?<space>k?m\^?-?[23]|ha|l)(?:\^?-1)?`;
const YEARLY = String.raw`${PER}(?:y|yr|year|a)(?:\^?-1)?`;
const UNIT = new RegExp(`^(?:${MULTIPLE})?${MASS}(?:${SPACE})?(?:${YEARLY})?$`);
const PER_YEAR = /^(?:(?:1?\/|per )(?:y|yr|year)|(?:y|yr|year)(?:\^?[-−]1|⁻¹))$/i;
/** A unit with such an ending is still a unit, though it is then refused. */
const OTHER_SPAN = new RegExp(String.raw`${PER}(?:d|day|week|month)(?:\^?-1|⁻¹)?$`, 'i');
const LONGEST_UNIT = 60;
const LONGEST_TITLE = 500;

/** A unit of biomass, or of biomass per year. */
export interface BiomassUnit {
  readonly kilograms: number;
  readonly space?: readonly [kind: string, size: number];
  /** What is weighed, if the unit says. */
  readonly basis?: 'wet' | 'dry' | 'carbon';
}

/** Undefined for a unit that is not understood. */
export function parseUnit(text: string): BiomassUnit | undefined {
  if (text.length > LONGEST_UNIT) return undefined;
  const plain = text
    .replace(/^10([³⁶])/, '10^$1')
    .normalize('NFKC')
    .replace(/^Mg/, 't')
    .toLowerCase()
    .replaceAll('μ', 'u')
    .replaceAll(/[−–]/g, '-')
    .replaceAll('_', ' ')
    .replace(/^1[, ]000/, '1000')
    .replace(/\b(?:sq\.?|square) ?(k?m)\b/, '$12');
  const { multiple = '1', mass = '', basis, space = '' } = UNIT.exec(plain)?.groups ?? {};
  const kilograms = MASSES.get(mass);
  if (kilograms === undefined) return undefined;
  return {
    kilograms: kilograms * (MULTIPLES.get(multiple) ?? Number(multiple.replace('0^', 'e'))),
    space: [...SPACES].find(([name]) => name === space.replaceAll(/[-^]/g, ''))?.[1],
    basis: basis === undefined ? undefined : basisOf(basis),
  };
}

function basisOf(word: string): BiomassUnit['basis'] {
  if (word.startsWith('c')) return 'carbon';
  return word.startsWith('w') ? 'wet' : 'dry';
}

/**
 * What a value in one unit is multiplied by, to be in another. Undefined if no factor is known: for a
 * unit that is not understood, a total against a density, or carbon against wet weight.
 */
export function conversion(from: string, to: string): number | undefined {
  const source = parseUnit(from);
  const target = parseUnit(to);
  if (source === undefined || target === undefined)
    return spelling(from) === spelling(to) ? 1 : undefined;
  if (source.space?.[0] !== target.space?.[0]) return undefined;
  if ((source.basis ?? 'wet') !== (target.basis ?? 'wet')) return undefined;
  return sizeRatio(source, target);
}

/**
 * As `conversion`, for the amounts within one web, whose headers often leave out the area or what is
 * weighed. A unit that is not understood is taken on trust.
 */
export function amountFactor(unit: string, webUnit: string = ''): number | undefined {
  const source = parseUnit(unit);
  const target = parseUnit(webUnit);
  if (source === undefined || target === undefined) return 1;
  const isStatedByBoth = source.basis !== undefined && target.basis !== undefined;
  if (isStatedByBoth && source.basis !== target.basis) return undefined;
  return sizeRatio(source, target) === 1 ? 1 : conversion(unit, webUnit);
}

/** The unit of a body mass, as in "g" or "g/individual". "Mg" may be a tonne, or a milligram in a header with capitals. */
export function kilogramsPer(unit: string): number | undefined {
  const [first] = unit.split(/[\s/]/);
  if (first === 'Mg' || parseUnit(unit)?.space !== undefined) return undefined;
  return parseUnit(first)?.kilograms;
}

/** The unit of mass that a title gives, as in "Biomass (kg/ha) of fish" or "All values in g/m² per year". A lone capital is none. */
export function unitInText(text: string): string | undefined {
  const short = text.slice(0, LONGEST_TITLE);
  const bracketed = [...short.matchAll(/[([]([^()[\]]+)[)\]]/g)].map(([, inside]) => inside);
  const introduced = [...short.matchAll(/(?:\bin|\bunits?:?|[:,])\s+(?=([^,;()]+))/gi)].map(
    ([, rest]) => rest.replace(/\.$/, ''),
  );
  return [...bracketed, ...introduced]
    .map((unit) => unit.trim().replace(/^in /, ''))
    .filter((unit) => !/^[A-Z]$/.test(unit))
    .find((unit) => parseUnit(unit.replace(OTHER_SPAN, '')) !== undefined);
}

/** Where one unit leaves the area out, only the masses are compared. */
function sizeRatio(a: BiomassUnit, b: BiomassUnit): number {
  const spaces = a.space !== undefined && a.space[0] === b.space?.[0] ? b.space[1] / a.space[1] : 1;
  return Number(((spaces * a.kilograms) / b.kilograms).toPrecision(12));
}

function spelling(unit: string): string {
  return unit
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll(/[\s^]/g, '')
    .replace(/(?:\/|per)(?:y|yr|year)$/, '');
}

/** As `splitUnits`, but also for a unit of mass without brackets: "biomass_t_km2" gives "biomass" and "t km2". */
export function splitAnyUnit(header: string): { title: string; unit: string } {
  const [title, bracket] = splitUnits(header);
  if (bracket !== '') return { title, unit: bracket };
  const pieces = header.split(/[\s_.,]+/).filter(Boolean);
  for (let k = Math.max(0, pieces.length - 8); k < pieces.length; k++) {
    const unit = pieces.slice(k).join(' ');
    if (parseUnit(unit) !== undefined || (k > 0 && (unit === '%' || PER_YEAR.test(unit))))
      return { title: pieces.slice(0, k).join(' ').replace(/ in$/i, ''), unit };
  }
  return { title, unit: '' };
}
