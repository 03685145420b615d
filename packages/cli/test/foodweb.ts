import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
export const COMMAND = join(ROOT, 'dist/foodweb.js');

/** An empty folder for one test, in which the built command can be run. `env` adds variables. */
export function workspace({ env = {}, node = process.execPath } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'foodweb-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const options = { cwd: folder, env: { ...process.env, ...env } };
  /** Words are split at spaces, except for those in `more`. */
  const run = (words, ...more) => {
    const { status, stdout, stderr } = spawnSync(node, [COMMAND, ...words.split(' '), ...more], {
      ...options,
      encoding: 'utf8',
      maxBuffer: 1e9,
      timeout: 110_000,
    });
    // Whether a command lasts long enough to log its progress depends on the machine.
    return { status, stdout, stderr: stderr.replaceAll(/^Progress: .*\n/gm, '') };
  };
  return {
    folder,
    run,
    /** As `run`, without waiting. `printed` grows as the command writes. */
    start: (words) => {
      const child = spawn(node, [COMMAND, ...words.split(' ')], options);
      const printed = { stdout: '', stderr: '' };
      for (const stream of ['stdout', 'stderr'])
        child[stream].on('data', (text) => (printed[stream] += text));
      onTestFinished(() => void child.kill('SIGKILL'));
      return { child, printed, ended: once(child, 'close') };
    },
    json: (words, ...more) => {
      const { status, stdout, stderr } = run(words, ...more, '--json');
      if (status !== 0) throw new Error(`Exit ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
    write: (name, content) =>
      writeFileSync(
        join(folder, name),
        typeof content === 'string' || content instanceof Uint8Array
          ? content
          : JSON.stringify(content),
      ),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    files: (within = '.') => readdirSync(join(folder, within)),
  };
}
