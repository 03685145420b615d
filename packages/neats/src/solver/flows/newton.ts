import { factorCholesky, solveCholesky } from './cholesky.ts';
import { lessProduct } from './less-product.ts';

/** Links whose flows must give each species a fixed net flow. Species are numbered from the smallest up. */
export interface FlowNetwork {
  readonly prey: Int32Array;
  readonly predator: Int32Array;
  readonly efficiency: Float64Array;
  readonly usual: Float64Array;
  /** By species. */
  readonly net: Float64Array;
}

const MOST_STEPS = 60;
/** After a step this small, the error is about its square. */
const SETTLED = 1e-7;
const BALANCED = 1e-13;
/** The least share of itself that a slope, and a flow, keeps in one step. */
const SLOPE_KEPT = 0.02;
const FLOW_KEPT = 0.1;
/** Multipliers this much larger than a link's slope mean that some flow is only rounding error. */
const LARGEST_MULTIPLIER = 1e11;

/**
 * The flows with the least Σ (F/usual − log F), by a primal–dual Newton method. At that point,
 *
 *     1/F_ij = 1/usual_ij + y_i − γ_j κ_i y_j
 *
 * with a multiplier y for each species. The right side is the link's slope. Returns undefined if it
 * cannot meet this and the net flows, as when some flow has to be 0.
 */
export function nearestFlowsByNewton(network: FlowNetwork): Float64Array | undefined {
  const { prey, predator, efficiency, usual, net } = network;
  const count = net.length;
  const flows = usual.slice();
  // 1 / slope, which is the flow that the multipliers ask for.
  const targets = usual.slice();
  const slopeChange = new Float64Array(flows.length);
  const matrix = new Float64Array(count * count);
  const change = new Float64Array(count);
  const multipliers = new Float64Array(count);

  for (let steps = 0; steps < MOST_STEPS; steps++) {
    assemble(network, flows, targets, matrix, change);
    factorCholesky(matrix, count);
    solveCholesky(matrix, count, change);
    let steepestFall = 0;
    let settled = true;
    for (let link = 0; link < flows.length; link++) {
      const rise = lessProduct(change[prey[link]], efficiency[link], change[predator[link]]);
      const share = rise * targets[link];
      slopeChange[link] = share;
      if (-share > steepestFall) steepestFall = -share;
      // Only the slopes must keep to the equation, so each flow takes a step of its own length.
      const flow = flows[link];
      const next = targets[link] - flow * share;
      flows[link] = next > FLOW_KEPT * flow ? next : FLOW_KEPT * flow;
      if (Math.abs(next - flow) + flow * Math.abs(share) > SETTLED * flow) settled = false;
    }
    const length = Math.min(1, (1 - SLOPE_KEPT) / steepestFall);
    for (let link = 0; link < flows.length; link++) targets[link] /= 1 + length * slopeChange[link];
    for (let s = 0; s < count; s++) multipliers[s] += length * change[s];
    if (settled) return isSound(network, flows, multipliers) ? flows : undefined;
  }
  return undefined;
}

/** Writes the linear system for the change in the multipliers. */
function assemble(
  { prey, predator, efficiency, net }: FlowNetwork,
  flows: Float64Array,
  targets: Float64Array,
  matrix: Float64Array,
  rightSide: Float64Array,
): void {
  const count = net.length;
  matrix.fill(0);
  rightSide.set(net);
  for (let link = 0; link < flows.length; link++) {
    const i = prey[link];
    const j = predator[link];
    const gain = efficiency[link];
    const target = targets[link];
    const curvature = flows[link] * target;
    rightSide[i] += target;
    rightSide[j] -= gain * target;
    if (i === j) {
      matrix[i * count + i] += curvature * (1 - gain) * (1 - gain);
    } else {
      matrix[i * count + i] += curvature;
      matrix[j * count + j] += curvature * gain * gain;
      matrix[i > j ? i * count + j : j * count + i] -= curvature * gain;
    }
  }
}

function isSound(
  { prey, predator, efficiency, net }: FlowNetwork,
  flows: Float64Array,
  multipliers: Float64Array,
): boolean {
  const gap = net.slice();
  const turnover = new Float64Array(net.length);
  for (let link = 0; link < flows.length; link++) {
    const i = prey[link];
    const j = predator[link];
    const flow = flows[link];
    if (!(flow * (Math.abs(multipliers[i]) + Math.abs(multipliers[j])) < LARGEST_MULTIPLIER))
      return false;
    gap[i] += flow;
    gap[j] -= efficiency[link] * flow;
    turnover[i] += flow;
    turnover[j] += efficiency[link] * flow;
  }
  return gap.every((amount, s) => Math.abs(amount) <= BALANCED * turnover[s]);
}
