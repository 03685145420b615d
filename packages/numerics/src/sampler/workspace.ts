import { SWEEP_WASM } from './sweep-wasm.generated.ts';
import { type Sweeps, plainSweeps } from './sweep.ts';

/** Scratch memory, and the sweeps that work on it. */
export interface Workspace {
  readonly floats: Float64Array;
  readonly words: Int32Array;
  readonly sweeps: Sweeps;
}

const PAGE_BYTES = 65_536;

export function plainWorkspace(bytes: number): Workspace {
  const buffer = new ArrayBuffer(Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES);
  const [floats, words] = [new Float64Array(buffer), new Int32Array(buffer)];
  return { floats, words, sweeps: plainSweeps(floats, words) };
}

export function wasmWorkspace(bytes: number): Workspace {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const module = new WebAssembly.Module(SWEEP_WASM);
  const sweeps = new WebAssembly.Instance(module, { sampler: { memory } }).exports;
  if (!areSweeps(sweeps)) throw new Error('sweep.wat lacks an export.');
  return { floats: new Float64Array(memory.buffer), words: new Int32Array(memory.buffer), sweeps };
}

function areSweeps(exported: object): exported is Sweeps {
  return 'walk' in exported && 'centre' in exported;
}

let shared: Workspace | undefined;

/** The thread's one workspace, grown as needed. Whoever asks for it may overwrite it. */
export function sharedWorkspace(bytes: number): Workspace {
  if (shared !== undefined && shared.floats.byteLength >= bytes) return shared;
  try {
    shared = wasmWorkspace(2 * bytes);
  } catch {
    // A cluster's limit on address space, or a page's security policy, can forbid WebAssembly.
    // The draws are the same without it.
    shared = plainWorkspace(2 * bytes);
  }
  return shared;
}
