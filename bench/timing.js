import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
export const SHARED = pathOf('../shared/');
export const SCRATCH = mkdtempSync(join(tmpdir(), 'foodweb-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

/** The mean milliseconds of a call, after warming up for a third as long as it is timed. */
export function milliseconds(action, duration = 1500) {
  const [, timed] = [duration / 3, duration].map((allowed) => {
    const started = performance.now();
    let calls = 0;
    do action(calls++);
    while (performance.now() - started < allowed);
    return (performance.now() - started) / calls;
  });
  return timed;
}

/** Runs the command in a process of its own, and gives its seconds, peak megabytes and output. */
export function command(...words) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', pathOf('bench/peak-memory.js'), pathOf('dist/foodweb.js'), ...words],
    { cwd: SCRATCH, encoding: 'utf8', maxBuffer: 1e9 },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0 && status !== 3) throw new Error(`foodweb ${words.join(' ')} failed: ${stderr}`);
  return { status, stdout, seconds, megabytes: Number(/peak (\d+)/.exec(stderr)[1]) / 1024 };
}

/** The two usual rows for a command. It must have succeeded. */
export function limits(name, { status, seconds, megabytes }, mostSeconds, mostMegabytes) {
  if (status !== 0) throw new Error(`${name} found no solution.`);
  return [
    { name, value: seconds, unit: 's', atMost: mostSeconds },
    { name: `${name}: peak memory`, value: megabytes, unit: 'MB', atMost: mostMegabytes },
  ];
}
