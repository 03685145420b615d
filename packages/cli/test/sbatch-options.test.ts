import { expect, it } from 'vitest';
import { directive } from '../src/execution/sbatch-options.ts';

it.each([
  ["--comment=Bob's", `--comment="Bob's"`],
  ["--comment=Bob's and Al's lake", `--comment="Bob's and Al's lake"`],
  ["-J Bob's --time=5", `-J "Bob's" --time=5`],
  ['--comment=a 6" net #2', String.raw`--comment="a 6\" net #2"`],
  ["--comment='my -lake'", "--comment='my -lake'"],
  ['--export=A="x y",B=1', '--export=A="x y",B=1'],
  ['-p short --exclusive --mem 1G', '-p short --exclusive --mem 1G'],
])('the option %s is written so that Slurm reads it whole', (option, line) => {
  expect(directive(option)).toBe(`#SBATCH ${line}`);
});
