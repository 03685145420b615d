import { InputError } from '@foodweb/core';

const AS_TABLE = 'Save its tables as CSV or .xlsx.';
const AS_NETWORK = 'Save the network as GraphML, or its links as CSV.';
const FROM_R = 'In R, save its tables with write.csv.';

/** Formats that hold no table that we can read, by how their files start. The first that fits is named. */
const UNREAD_FORMATS: readonly (readonly [start: RegExp, format: string, advice: string])[] = [
  [/^ÐÏ.à/, 'an old .xls file, or has a password', 'Save it as .xlsx or CSV.'],
  [/^.{4}Standard (?:Jet|ACE) DB/s, 'an Access database', AS_TABLE],
  [/^SQLite format 3/, 'an SQLite database', AS_TABLE],
  [/^%PDF-/, 'a PDF document', AS_TABLE],
  [/^PK.*word\/(?:document|_rels)/s, 'a Word document', AS_TABLE],
  [/^MATLAB \d\.\d MAT-file/, 'a MATLAB file', 'In MATLAB, save its tables with writetable.'],
  [/^(?:RD[XA][23]\n|X\n\0)/, 'an R data file', FROM_R],
  [
    /^(?:\p{Cc}\u008B\p{Cc}|BZh\d1AY|ý7zXZ)/u,
    'compressed, as .gz, .rds and .RData files are',
    `Unpack it first. ${FROM_R}`,
  ],
  [/^(?:\u0089HDF|CDF\p{Cc})/u, 'a NetCDF or HDF file', AS_TABLE],
  [/^PAR1\p{Cc}/u, 'a Parquet file', AS_TABLE],
  [/^(?=<).*<gexf\b/s, 'a GEXF network', AS_NETWORK],
  [/^(?:<!doctype html|<html|<table)/i, 'a web page (HTML)', AS_TABLE],
  [/^<(?:\?xml|graphml|!doctype)/i, 'an XML file', AS_TABLE],
  [/^(?:(?:Creator|Version)\b.*\n\s*)*graph\s*\[/, 'a GML network', AS_NETWORK],
  [/^(?:strict\s+)?(?:di)?graph\b[^\n{,;\t]*\s*\{/, 'a Graphviz (DOT) network', AS_NETWORK],
  [/^dl\s+n\s*=/i, 'a UCINET (DL) network', AS_NETWORK],
];

/** Names a format that is recognised but not read. */
export function refuseUnreadFormat(name: string, start: string): void {
  for (const [pattern, format, advice] of UNREAD_FORMATS) {
    if (pattern.test(start))
      throw new InputError(`${name} is ${format}. foodweb cannot read it here. ${advice}`);
  }
}
