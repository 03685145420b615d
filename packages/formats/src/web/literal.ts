import { isMissing, looksNumeric } from '../table/numbers.ts';

/*
 * Reading trims cells, splits lists and turns "12" into a number. So that a written table reads back
 * exactly, text that would be changed is written as a JSON string. Only tables that carry our format
 * version are read in this way: in anyone else's, quotation marks stay as they are.
 */

const UNSAFE = /^["\s]|\s$|[|\p{Cc}\p{Cs}]/u;

export function isBoolean(text: string): boolean {
  return /^(?:true|false)$/i.test(text);
}

export function literal(text: string): string {
  return JSON.stringify(text).replaceAll(
    /[^ -{}~]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** For a place that holds only text, such as a name. */
export function writeText(text: string): string {
  return text === '' || UNSAFE.test(text) || text !== text.normalize('NFC') ? literal(text) : text;
}

/** For a place that may hold a number, a truth value or nothing. */
export function writeTextValue(text: string): string {
  return isMissing(text) || isBoolean(text) || looksNumeric(text) ? literal(text) : writeText(text);
}

export function readText(cell: string): string {
  if (!cell.startsWith('"')) return cell;
  try {
    return String(JSON.parse(cell));
  } catch {
    // Typed in later, and so meant as it stands.
    return cell;
  }
}
