import { KERNELS_WASM } from './kernels-wasm.generated.ts';
import { type Kernels, plainKernels } from './kernels.ts';

const PAGE_BYTES = 65_536;
/** Enough for most systems, so that a thread seldom needs a second workspace. */
const LEAST_BYTES = 64 * PAGE_BYTES;
/** Nothing is stored here, so address 0 always holds a zero. */
const RESERVED_BYTES = 16;

/** The length in bytes of a vector, padded to whole pairs of numbers. */
export function paddedBytes(length: number): number {
  return 16 * ((length + 1) >> 1);
}

/** Memory for the arrays that the kernels work on. Each new array holds zeros. */
export class Workspace {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
  private used: number = RESERVED_BYTES;

  constructor(buffer: ArrayBuffer, kernels: Kernels = plainKernels(buffer)) {
    this.buffer = buffer;
    this.kernels = kernels;
  }

  floats(length: number): Float64Array {
    return new Float64Array(this.buffer, this.reserve(paddedBytes(length)), length);
  }

  words(length: number): Int32Array {
    return new Int32Array(this.buffer, this.reserve(paddedBytes(Math.ceil(length / 2))), length);
  }

  copyOf(values: ArrayLike<number>): Float64Array {
    const copy = this.floats(values.length);
    copy.set(values);
    return copy;
  }

  /** The dot product of two of its arrays, of one length. */
  dot(one: Float64Array, other: Float64Array): number {
    return this.kernels.dot(one.byteOffset, other.byteOffset, paddedBytes(one.length));
  }

  /** Ends the life of every array. */
  clear(): void {
    new Uint8Array(this.buffer, 0, this.used).fill(0);
    this.used = RESERVED_BYTES;
  }

  private reserve(bytes: number): number {
    if (this.used + bytes > this.buffer.byteLength) throw new RangeError('The workspace is full.');
    const address = this.used;
    this.used += bytes;
    return address;
  }
}

export function wasmWorkspace(bytes: number): Workspace {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const module = new WebAssembly.Module(KERNELS_WASM);
  const kernels = new WebAssembly.Instance(module, { ode: { memory } }).exports;
  if (!areKernels(kernels)) throw new Error('kernels.wat lacks an export.');
  return new Workspace(memory.buffer, kernels);
}

function areKernels(exported: object): exported is Kernels {
  return Object.keys(plainKernels(new ArrayBuffer(0))).every((name) => name in exported);
}

function newWorkspace(bytes: number): Workspace {
  try {
    return wasmWorkspace(bytes);
  } catch {
    // A cluster's limit on address space, or a page's security policy, can forbid WebAssembly.
    // The results are the same without it.
    return new Workspace(new ArrayBuffer(8 * Math.ceil(bytes / 8)));
  }
}

let spare: Workspace | undefined;

/** Lends the thread's workspace, which is slow to make. Its arrays live only until `use` returns. */
export function withWorkspace<Result>(
  bytes: number,
  use: (workspace: Workspace) => Result,
): Result {
  const workspace =
    spare !== undefined && spare.buffer.byteLength >= bytes
      ? spare
      : newWorkspace(Math.max(LEAST_BYTES, bytes));
  spare = undefined;
  try {
    return use(workspace);
  } finally {
    workspace.clear();
    spare = workspace;
  }
}
