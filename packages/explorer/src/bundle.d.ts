// scripts/bundle-explorer.js writes this module, from the compiled app and worker.
export const APP: string;
/** SHA-256, in base 64. */
export const APP_HASH: string;
export const WORKER: string;
