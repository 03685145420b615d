// Telling the user how far long work has come. This is no part of the public API.
export { Estimate } from '../progress/estimate.ts';
export { type Status, roughDuration, statusText } from '../progress/status.ts';
