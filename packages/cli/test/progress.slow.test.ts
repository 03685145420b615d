import { spawnSync } from 'node:child_process';
import { describe, expect, it, vi } from 'vitest';
import { shellWords } from '@foodweb/core/internal/provenance';
import { COMMAND, workspace } from './foodweb.ts';
import { PROBE, probe } from './probe.ts';

const PATIENTLY = { timeout: 60_000 };

/** The lines that a terminal is left with, where a carriage return lets text overwrite text. */
function screenOf(written) {
  const overwrite = (line, text) => text + line.slice(text.length);
  return written.split('\r\n').map((line) => line.split('\r').reduce(overwrite).trimEnd());
}

describe('progress', () => {
  it('is logged while the main thread is busy, after the first findings of check', async () => {
    const { start, write } = workspace();
    write('probe.mjs', probe({ calibrate: 'sleep(100_000)' }));
    const { printed } = start(`check benguela ${PROBE}`);
    await vi.waitFor(
      () => expect(printed.stderr).toMatch(/^Progress: Trying probe: \d+ s so far\n/m),
      PATIENTLY,
    );
    expect(printed.stdout).toMatch(/is a valid web of 9 species[^]*does not balance/);
  });

  it('gives an estimate and advice before the first task has ended', async () => {
    const { start, write } = workspace();
    const years =
      'for (let year = 0; year < 200; year++) { request.forcing.at(year); sleep(500); }';
    write('probe.mjs', probe({ run: years }));
    const { printed } = start(`run benguela --runs 100 --workers 1 ${PROBE}`);
    await vi.waitFor(
      () => expect(printed.stderr).toMatch(/Running: 0\/100, \d+ s so far, about [\d.]+ h left/),
      PATIENTLY,
    );
    expect(printed.stderr).toMatch(
      /This will take about [\d.]+ h\. You can:\n.*--runs and --years\n.*--checkpoint.*\n.*--slurm/,
    );
  });

  it('ticks on a terminal, and leaves nothing in the early warning or the verdict', () => {
    const { folder, write } = workspace();
    const sinking = `sleep(120); const sunk = blankTrajectory(web, request);
      sunk.biomass.fill(1e-6).fill(1, 0, 9); return sunk`;
    write('probe.mjs', probe({ run: sinking }));
    const words =
      'compare benguela --null probe --plugin probe.mjs --model random-walk --runs 19 --baseline-runs 1 --years 20 --workers 1 --out x.json';
    const command = shellWords([process.execPath, COMMAND, ...words.split(' ')]);
    const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect(new Set(stdout.match(/\d+ s so far/g)).size).toBeGreaterThan(1);
    expect(stdout).toMatch(/so far[^]*The null drifts[^]*Running: \d\/20/);
    const screen = screenOf(stdout);
    expect(screen[0]).toMatch(/^Warning: The null drifts.*stays with the web:$/);
    expect(screen.join('\n')).not.toContain('so far');
  });
});
