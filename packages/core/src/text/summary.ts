/** A result in words and tables, ready for a terminal or a page. All of it is plain text. */
export type Block =
  | {
      readonly kind: 'statement';
      readonly text: string;
      readonly details?: readonly string[];
      readonly model?: string;
    }
  | { readonly kind: 'list'; readonly title: string; readonly items: readonly string[] }
  | {
      readonly kind: 'table';
      readonly title: string;
      readonly header: readonly string[];
      readonly rows: readonly (readonly string[])[];
    };

export interface Summary {
  readonly title: string;
  /** The result in a sentence or two, for a page to open with, if the verdict opens with numbers. */
  readonly answer?: string;
  /** What was found, briefly. Whatever makes it untrustworthy comes first. */
  readonly verdict: readonly Block[];
  /** What to do next. A command in it stands on a line of its own. */
  readonly nextStep?: string;
  /** The findings in full, where the verdict gives only the largest. */
  readonly details?: readonly Block[];
  readonly assumptions: readonly string[];
  /** How far the result can be trusted, and what the user should act on. */
  readonly diagnostics: readonly string[];
  readonly warnings: readonly string[];
}
