import { once } from 'node:events';
import { type RequestListener, createServer } from 'node:http';
import { InputError, exampleWeb } from '@foodweb/core';
import { messageOf } from '@foodweb/core/internal/validation';
import { explorerPage } from '@foodweb/explorer';
import { openContext } from '../input/context.ts';
import { Flags } from '../input/flags.ts';
import { checkDestination } from '../output/destination.ts';
import { printLine } from '../output/terminal.ts';
import { writeWhole } from '../output/whole-file.ts';
import { VERSION } from '../version.ts';

const HOST = '127.0.0.1';

export async function execute(flags: Flags): Promise<void> {
  const { webs } = await openContext(flags);
  flags.excludes('out', ['port']);
  if (webs.length === 0 && ['dropIsolated', 'decimal', 'predators'].some((flag) => flags.has(flag)))
    throw new InputError('--drop-isolated, --decimal and --predators need a web to read.');
  const page = explorerPage(webs.at(0) ?? exampleWeb('benguela'), VERSION);
  const path = flags.text('out');
  await (path === undefined
    ? serve(page, flags.whole('port', 0, 65_535) ?? 0)
    : write(page, path, flags));
}

async function write(page: string, path: string, flags: Flags): Promise<void> {
  if (!/\.html?$/i.test(path))
    throw new InputError(`--out must end in .html, and ${path} does not.`);
  checkDestination(path, flags.inputs());
  await writeWhole(path, [page]);
  printLine(`Wrote ${path}. It opens in a browser, and needs no network.`);
}

async function serve(page: string, port: number): Promise<void> {
  const server = createServer(answerWith(Buffer.from(page)));
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    throw new InputError(
      `Cannot serve on port ${port} (${messageOf(error)}). Choose another --port, or leave it out.`,
    );
  }
  const address = server.address();
  const bound = typeof address === 'object' ? address?.port : port;
  printLine(`The explorer is at http://${HOST}:${bound}/\nPress Ctrl+C to stop.`);
}

/** The page is all that there is to serve: no request leads to a file. */
function answerWith(page: Buffer): RequestListener {
  return ({ headers, method, url = '' }, response) => {
    const refuse = (status: number, reason: string): void => {
      response.writeHead(status, { 'Content-Type': 'text/plain', Allow: 'GET, HEAD' }).end(reason);
    };
    // Another site could point its own name at this address, and so read the user's web.
    // Any port will do, since a tunnel may change it.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? ''))
      refuse(403, `Open this page at ${HOST}.`);
    else if (method !== 'GET' && method !== 'HEAD') refuse(405, 'This page can only be read.');
    else if (url.split('?')[0] !== '/') refuse(404, 'The explorer is at /.');
    else {
      response.writeHead(200, {
        'Content-Type': 'text/html; charset=utf-8',
        'Content-Length': page.length,
        'Cache-Control': 'no-store',
        'X-Content-Type-Options': 'nosniff',
        'X-Frame-Options': 'DENY',
      });
      response.end(page);
    }
  };
}
