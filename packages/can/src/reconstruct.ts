import { type CanModel, NoSolutionError, randomStream } from '@foodweb/core';
import { DEFAULT_SEED, type Progress } from '@foodweb/core/internal/simulation';
import { SEEDS, refuseUnknownSettings, withinBounds } from '@foodweb/core/internal/validation';
import { SparseWalk, type Thinning, balanceMoves, measureThinning } from '@foodweb/numerics/sparse';
import { diagnose } from './explain/diagnosis.ts';
import { conclude } from './results/conclude.ts';
import type { ChainDraws, Reconstruction } from './results/result.ts';
import { type CompiledModel, compile } from './system/compile.ts';
import { refuseTooManyDraws, withinMemory } from './system/size.ts';
import { obstacleText } from './words/obstacles.ts';

const DEFAULT_DRAWS = 1000;
const LEAST_CHAINS = 4;
/** Enough for each half of each chain to have a variance. */
export const LEAST_DRAWS = 20;
/** A chain is one task. A shorter one would spend much of its time on its burn-in. */
const LONGEST_CHAIN = 50;

export interface ReconstructOptions {
  /** How many histories to draw. By default, 1,000. */
  readonly draws?: number;
  readonly seed?: number;
}

/** Draws whole histories, uniformly from all that keep the model's limits and constraints. */
export function reconstruct(model: CanModel, options: ReconstructOptions = {}): Reconstruction {
  const job = new ReconstructionJob(model, options);
  return job.finish(Array.from({ length: job.size }, (_, chain) => job.task(chain)));
}

/** A reconstruction as independent chains, which can run in any order and on any thread. */
export class ReconstructionJob {
  readonly size: number;
  readonly layout: readonly unknown[];
  private readonly compiled: CompiledModel;
  private readonly draws: number;
  private readonly seed: number;
  private prepared: { walk: SparseWalk; thinning: Thinning } | undefined;

  constructor(model: CanModel, options: ReconstructOptions = {}) {
    refuseUnknownSettings('reconstruct', options, ['draws', 'seed']);
    const { draws = DEFAULT_DRAWS, seed = DEFAULT_SEED } = options;
    this.draws = withinBounds('draws', draws, { whole: true, least: LEAST_DRAWS });
    this.seed = withinBounds('seed', seed, SEEDS);
    this.compiled = compile(model);
    refuseTooManyDraws(draws, this.compiled.unknowns.count);
    this.size = Math.max(LEAST_CHAINS, Math.ceil(draws / LONGEST_CHAIN));
    this.layout = [draws, this.size, this.compiled.unknowns.names, model.years];
  }

  /** `progress` hears what share of the chain is drawn. */
  task(index: number, progress?: Progress): ChainDraws {
    this.prepared ??= this.prepare();
    const { walk, thinning } = this.prepared;
    const draws = Math.ceil((this.draws - index) / this.size);
    const values = new Float64Array(draws * walk.size);
    const chain = walk.chain(randomStream(this.seed, 'history', index));
    chain.advance(thinning.burnIn);
    for (let draw = 0; draw < draws; draw++) {
      chain.advance(thinning.sweeps);
      chain.read(values, draw, draws);
      progress?.((draw + 1) / draws);
    }
    return { draws, values, dimensions: walk.dimensions, sweepsPerDraw: thinning.sweeps };
  }

  finish(chains: readonly ChainDraws[]): Reconstruction {
    return conclude(this.compiled, chains, this.seed);
  }

  /** Every thread does this for itself, and finds the same. */
  private prepare(): { walk: SparseWalk; thinning: Thinning } {
    const diagnosis = diagnose(this.compiled);
    if (diagnosis.status !== 'possible') throw new NoSolutionError(obstacleText(diagnosis));
    const walk = withinMemory(() => new SparseWalk(diagnosis.centre));
    const random = randomStream(this.seed, 'pilot');
    balanceMoves(walk, random);
    return { walk, thinning: measureThinning(walk, random) };
  }
}
