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
  /** Told of anything that was assumed in reading. */
  readonly warn?: (warning: string) => void;
}
