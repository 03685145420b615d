import { type FoodWeb, toWebFile } from '@foodweb/core';
import { STYLE } from '@foodweb/report/internal';
import { APP, APP_HASH, WORKER } from './bundle.js';
import type { Start } from './protocol.ts';
import { EXPLORER_STYLE } from './style.ts';

// The browser itself then refuses any request and any other script. The worker compiles
// WebAssembly and zod's validators, and so needs eval.
const POLICY = `default-src 'none'; script-src 'sha256-${APP_HASH}' 'unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`;

/** The whole explorer as one HTML page, which opens on `web`. */
export function explorerPage(web: FoodWeb, version: string): string {
  const start: Start = { web: toWebFile(web), version, worker: WORKER };
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}"><link rel="icon" href="data:,">
<title>foodweb explorer</title><style>${STYLE}${EXPLORER_STYLE}</style></head>
<body><noscript>The explorer needs JavaScript.</noscript>
<script type="application/json" id="start">${JSON.stringify(start).replaceAll('<', String.raw`\u003c`)}</script>
<script>${APP}</script></body></html>
`;
}
