// The shape of analysis's Summary, which this package may not import.
export type Block =
  | { readonly kind: 'statement'; readonly text: string; readonly details?: readonly string[] }
  | { readonly kind: 'list'; readonly title: string; readonly items: readonly string[] }
  | {
      readonly kind: 'table';
      readonly title: string;
      readonly header: readonly string[];
      readonly rows: readonly (readonly string[])[];
    };

export interface CanSummary {
  readonly title: string;
  readonly verdict: readonly Block[];
  readonly nextStep?: string;
  readonly details?: readonly Block[];
  readonly assumptions: readonly string[];
  readonly diagnostics: readonly string[];
  readonly warnings: readonly string[];
}
