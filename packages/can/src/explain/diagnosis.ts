import { type Centre, locate } from '@foodweb/numerics/sparse';
import type { CompiledModel } from '../system/compile.ts';
import { withinMemory } from '../system/size.ts';
import { type Clash, clashesOf } from './clashes.ts';
import { localConflict } from './local-conflict.ts';

const SUSPECTS_NAMED = 5;

/** A biomass or a flux that nothing limits in these years. */
export interface Unlimited {
  readonly name: string;
  readonly kind: 'biomass' | 'flux';
  readonly years: readonly number[];
}

/** Why a model cannot be sampled. */
export type Obstacle =
  | { readonly status: 'impossible'; readonly clashes: readonly Clash[] }
  | { readonly status: 'unbounded'; readonly unlimited: readonly Unlimited[] }
  /** Rounding hides whether there is any room. `suspects` are the ids of the tightest limits. */
  | { readonly status: 'undecided'; readonly suspects: readonly string[] };

export type Diagnosis = Obstacle | { readonly status: 'possible'; readonly centre: Centre };

export function diagnose(compiled: CompiledModel): Diagnosis {
  const { rows, unknowns } = compiled;
  return withinMemory((): Diagnosis => {
    const conflict = localConflict(rows, unknowns);
    if (conflict !== undefined)
      return { status: 'impossible', clashes: clashesOf(compiled, conflict) };
    const location = locate({ size: unknowns.count, rows });
    if (location.kind === 'inside') return { status: 'possible', centre: location.centre };
    if (location.kind === 'empty')
      return { status: 'impossible', clashes: clashesOf(compiled, location.conflict) };
    if (location.kind === 'unbounded')
      return { status: 'unbounded', unlimited: unlimitedOf(compiled, location.variables) };
    const ids = new Set(location.suspects.map((row) => rows[row].limit.id));
    return { status: 'undecided', suspects: [...ids].slice(0, SUSPECTS_NAMED) };
  });
}

function unlimitedOf({ unknowns }: CompiledModel, variables: readonly number[]): Unlimited[] {
  const years = unknowns.names.map((): number[] => []);
  for (const index of variables) years[unknowns.quantityOf(index)].push(unknowns.yearOf(index));
  return unknowns.names
    .map((name, quantity): Unlimited => {
      const kind = quantity < unknowns.components.length ? 'biomass' : 'flux';
      return { name, kind, years: years[quantity] };
    })
    .filter((one) => one.years.length > 0);
}
