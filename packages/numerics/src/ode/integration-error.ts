/** Why an integration could go no further. `variable` is the one most at fault. */
export type IntegrationFailure = { readonly time: number; readonly variable: number } & (
  | { readonly kind: 'work-limit'; readonly stepLength: number }
  | { readonly kind: 'not-finite' }
  | { readonly kind: 'step-collapsed'; readonly value: number }
);

/** The caller knows what the variables mean, and so words the failure for its users. */
export class IntegrationError extends Error {
  override readonly name: string = 'IntegrationError';
  readonly failure: IntegrationFailure;

  constructor(failure: IntegrationFailure) {
    super(`The integration failed at time ${failure.time}: ${failure.kind}.`);
    this.failure = failure;
  }
}
