// Time and memory of the three main commands, on generated webs of growing size.
import { command, limits } from './timing.js';

const SIZES = [10, 30, 100, 300];
const JOBS = [
  'check',
  'run --model anchored --years 100',
  'compare --null anchored --model neats --runs 19 --baseline-runs 2 --years 40',
];

export async function measure() {
  return SIZES.flatMap((size) => {
    const web = `niche-${size}.json`;
    command(
      ...`generate niche --species ${size} --connectance 0.1 --balanced --out ${web}`.split(' '),
    );
    return JOBS.flatMap((job) => {
      const [name, ...flags] = job.split(' ');
      const mostSeconds = name === 'check' ? 5 : undefined;
      return limits(`${name}, ${size} species`, command(name, web, ...flags), mostSeconds);
    });
  });
}
