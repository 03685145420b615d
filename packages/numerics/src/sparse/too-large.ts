/** A system whose rows are so entangled that its work would not fit in memory. */
export class TooLargeError extends Error {
  override readonly name: string = 'TooLargeError';
}

/** The most entries of a factor or a tableau. Either then takes under 1 GB. */
export const MOST_ENTRIES = 8e6;
