// Telling the user how far long work has come. This is no part of the public API.
export { type Status, roughDuration, statusText } from '../text/status.ts';
