import { InputError } from '@foodweb/core';
import type { ReadOptions, SourceFile } from '../source.ts';
import { decodeText, refuseOversize } from './decode.ts';
import { readDelimited } from './delimited.ts';
import type { Sheet, SheetLimits } from './sheet.ts';
import { isZip } from './unpack.ts';
import { readWorkbook } from './workbook.ts';

/** What a file turned out to hold. */
export interface Content {
  readonly name: string;
  readonly sheets: readonly Sheet[];
  readonly json?: string;
}

const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

/** Tells JSON, workbooks and delimited text apart by their content. */
export function openFile(file: SourceFile, limits: SheetLimits, options: ReadOptions): Content {
  const { name, bytes } = file;
  refuseOversize(name, bytes.length);
  if (isZip(file)) return { name, sheets: readWorkbook(file, limits, options) };
  if (OLD_OFFICE.every((byte, k) => bytes[k] === byte))
    throw new InputError(
      `${name} is an old .xls file, or has a password. Save it as .xlsx or CSV.`,
    );
  if (/^Standard (?:Jet|ACE) DB/.test(String.fromCodePoint(...bytes.subarray(4, 20))))
    throw new InputError(
      `${name} is a database. From EwE, export the grids Basic input, Diet composition, Landings and Discards as CSV into one folder, and give that folder.`,
    );
  const text = decodeText(file, options);
  const start = text.trimStart().slice(0, 200);
  if (/^(?:\{|\[\s*[[{\]])/.test(start) || (/\.json$/i.test(name) && /^[[/]/.test(start)))
    return { name, sheets: [], json: text };
  if (/^<(?:\?xml|graphml|!doctype|html)/i.test(start))
    throw new InputError(`${name} is XML or HTML, which foodweb does not read. Use CSV or .xlsx.`);
  return { name, sheets: [readDelimited(name, text, limits)] };
}
