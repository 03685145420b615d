import type { FoodWeb } from '@foodweb/core';
import type { Account } from './account.ts';
import type { ReadOptions } from './source.ts';
import type { OpenedFile } from './table/open.ts';
import type { Sheet } from './table/sheet.ts';

/** Reads one format of web from its `Source`: a whole file, or the sheets of some files. */
interface Reader<Source> {
  /** For the account, as in "read as a GraphML network". */
  readonly format: string;
  /** In lower case, with the point. They choose a folder's files; the content alone decides the format. */
  readonly extensions: readonly string[];
  /** A quick look. A source that is this reader's, but faulty, is refused by `read`. */
  isOwn(source: Source, options: ReadOptions): boolean;
  /** Enters in the account all that it reads or leaves out. A sheet that it does not enter is named as unused. */
  read(source: Source, account: Account, options: ReadOptions): FoodWeb;
}

export type FileReader = Reader<OpenedFile>;
export type SheetsReader = Reader<readonly Sheet[]>;
