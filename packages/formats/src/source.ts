/** A file's bytes. The name is used only in messages, and to tell apart the files of a folder. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What settles a file that could be read in more than one way. */
export interface ReadOptions {
  readonly decimal?: 'point' | 'comma';
  /** Where the predators of a matrix are, if its labels do not say. */
  readonly predators?: 'rows' | 'columns';
  /**
   * What the columns are that the readers do not know, by their headers: a trait, a role such as
   * "name", "prey" or "year", a species of a series, or "ignore".
   */
  readonly columns?: Readonly<Record<string, string>>;
  /** The Ecosim scenario of an EwE file whose vulnerabilities are read: its name, or its number from 1. */
  readonly scenario?: string;
  /** Whether observations will be used as indices, so that their levels need not fit the web. */
  readonly relative?: boolean;
  /** Told what became of each file, sheet, column and margin. */
  readonly account?: (entry: AccountEntry) => void;
  /** Told of anything that was assumed in reading. */
  readonly warn?: (warning: string) => void;
}

/** What became of one part of the input. A part that is refused ends the reading with an error. */
export interface AccountEntry {
  /** The file, or the file and its sheet. */
  readonly source: string;
  /** Absent for the whole of the source. */
  readonly part?: SourcePart;
  readonly outcome: 'read' | 'left out';
  /** What it was read as, or why it was left out. */
  readonly detail: string;
  readonly unit?: string;
}

export interface SourcePart {
  readonly kind: 'column' | 'row' | 'table' | 'field';
  /** As the file writes it. */
  readonly label: string;
}
