import type { Row } from '@foodweb/numerics/sparse';
import type { Linear } from '../language/linear.ts';
import type { Relation } from '../language/parse.ts';

/** A constraint of the user's, or one built-in limit of one component. */
export interface Limit {
  readonly kind: 'constraint' | 'dynamics' | 'satiation' | 'refuge' | 'fall' | 'rise';
  readonly id: string;
  readonly text: string;
  /** The component of a built-in limit. */
  readonly component?: string;
}

export interface ModelRow extends Row {
  readonly limit: Limit;
  /** Absent for the single row of a constraint whose sides are scalars. */
  readonly year?: number;
  /** How far the row's bound moves when its limit is widened by 1. Absent if it cannot be widened. */
  readonly leeway?: Linear;
}

/** The row "form relation 0". */
export function rowOf(form: Linear, relation: Relation): Row {
  const bound = 0 - form.constant;
  return {
    terms: Array.from(form.weights, ([variable, weight]) => ({ variable, weight })),
    lower: relation === '<=' ? -Infinity : bound,
    upper: relation === '>=' ? Infinity : bound,
  };
}
