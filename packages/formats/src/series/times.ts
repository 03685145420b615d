import { looksNumeric } from '../table/numbers.ts';

/** A time as a table of series writes it. */
export interface Moment {
  readonly year: number;
  /** In years, with the part of the year. Undefined for a date whose day and month could be swapped. */
  readonly time?: number;
  readonly form: 'number' | 'date' | 'season';
}

const YEAR = String.raw`(?<year>[12]\d{3})`;
const CLOCK = String.raw`(?:[T\s]\d\d?:\d\d[\d:.]*\s?(?:[ap]m|z|utc|[+-][\d:]+)?)?`;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH_NAME = `(?<name>${MONTHS.join('|')})[a-z]*`;
const ONLY_MONTH = new RegExp(String.raw`^${MONTH_NAME}\.?$`, 'i');
const PART_OF_YEAR = String.raw`(?:spring|summer|autumn|fall|winter|q[1-4])`;
const GAP = String.raw`[-/.,\s]+`;

const whole = (pattern: string): RegExp => new RegExp(`^(?:date )?${pattern}${CLOCK}$`, 'i');
const SEASON = whole(String.raw`(?:winter\s)?${YEAR}\s?[-–/_]\s?(?<next>\d\d|\d{4})`);
const PART_DATES = [
  whole(String.raw`${YEAR}[-/\s]?${PART_OF_YEAR}`),
  whole(String.raw`${PART_OF_YEAR}[-/\s]?${YEAR}`),
];
const YEAR_LAST = whole(String.raw`(?<first>\d\d?)${GAP}(?<second>\d\d?)${GAP}${YEAR}`);
const DATES = [
  String.raw`${YEAR}(?<month>\d\d)(?<day>\d\d)?`,
  String.raw`${YEAR}[-/.m](?<month>\d\d?)(?:[-/.](?<day>\d\d?))?`,
  String.raw`(?<month>\d\d?)[-/]${YEAR}`,
  String.raw`(?:(?<day>\d\d?)${GAP})?${MONTH_NAME}${GAP}${YEAR}`,
  String.raw`${MONTH_NAME}${GAP}(?<day>\d\d?)${GAP}${YEAR}`,
  String.raw`${YEAR}${GAP}${MONTH_NAME}(?:${GAP}(?<day>\d\d?))?`,
].map(whole);

/**
 * Reads a date, or a season such as 2001/02, which counts as its first year. `seasons` is false where
 * the other times show that 2001-02 is a month. Undefined for anything else, a plain number included.
 */
export function parseDate(text: string, seasons: boolean = true): Moment | undefined {
  if (text.length < 6 || text.length > 40) return undefined;
  if (seasons && isSeason(text)) {
    const year = Number(SEASON.exec(text)?.groups?.year);
    return { year, time: year, form: 'season' };
  }
  if (looksNumeric(text) && !/^\d+$/.test(text)) return undefined;
  const date = firstMatch(DATES, text);
  if (date !== undefined) {
    const month = monthOf(date.name ?? date.month ?? '');
    return month === undefined
      ? undefined
      : dateOf(Number(date.year), month, Number(date.day ?? 1));
  }
  const part = firstMatch(PART_DATES, text);
  if (part !== undefined) return { year: Number(part.year), form: 'date' };
  const { year, first, second } = YEAR_LAST.exec(text)?.groups ?? {};
  if (year === undefined) return undefined;
  const dayFirst = dateOf(Number(year), Number(second), Number(first));
  const monthFirst = dateOf(Number(year), Number(first), Number(second));
  if (dayFirst === undefined || monthFirst === undefined) return dayFirst ?? monthFirst;
  return dayFirst.time === monthFirst.time ? dayFirst : { year: dayFirst.year, form: 'date' };
}

/** From 1 to 12, for a month's number or its English name. */
export function monthOf(text: string): number | undefined {
  const month = /^\d\d?$/.test(text)
    ? Number(text)
    : 1 + MONTHS.indexOf(ONLY_MONTH.exec(text)?.[1].toLowerCase() ?? '');
  return month >= 1 && month <= 12 ? month : undefined;
}

/** Whether 2001-02 is a season among these times: it is not beside 2001-03. */
export function allowsSeasons(texts: readonly string[]): boolean {
  return texts.every((text) => !SEASON.test(text) || isSeason(text));
}

/** The calendar year that heads a column, perhaps after the X that R puts before a number. */
export function headedYear(header: string): Moment | undefined {
  const text = header.replace(/^(?:x|y|yr|year)[\s._]?(?=\d)/i, '');
  if (!/^(?:1[6-9]|2[01])\d\d(?:\.0)?$/.test(text)) return parseDate(text);
  return { year: Number(text), time: Number(text), form: 'number' };
}

function isSeason(text: string): boolean {
  const { year, next } = SEASON.exec(text)?.groups ?? {};
  return year !== undefined && String(Number(year) + 1).endsWith(next);
}

function firstMatch(
  patterns: readonly RegExp[],
  text: string,
): Partial<Record<string, string>> | undefined {
  return patterns.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
}

/** Each month is a twelfth of a year, so that monthly values fall on the steps of a monthly run. */
function dateOf(year: number, month: number, day: number): Moment | undefined {
  const days = new Date(Date.UTC(year, month, 0)).getUTCDate();
  if (month < 1 || month > 12 || day < 1 || day > days) return undefined;
  return { year, time: year + (month - 1 + (day - 1) / days) / 12, form: 'date' };
}
