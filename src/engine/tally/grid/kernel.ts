import { KERNEL } from './kernel.generated.js';

/** The functions of assembly/. Anchors, patches, corners, origins, indices and scores are addresses in its memory. */
export interface Kernel {
  readonly gain: (anchor: number, patch: number, scores: number, levelsThatGain: number) => number;
  readonly change: Kernel['gain'];
  readonly walk: (
    steps: number,
    counter: number,
    shifts: number,
    origin: number,
    stride: number,
    index: number,
    scores: number,
    levelsThatGain: number,
  ) => number;
  readonly total: (corner: number, stride: number, across: number, down: number, scores: number) => number;
}

export interface KernelMemory {
  readonly buffer: ArrayBuffer;
  readonly kernel: Kernel;
}

const PAGE_BYTES = 65_536;

/** Undefined until a grid is first scored, and null where WebAssembly or its SIMD is absent or forbidden. */
let compiled: WebAssembly.Module | null | undefined;

// An engine collects all garbage several times before it refuses a memory, so each refusal doubles the wait.
let refusals = 0;
let turnsToWait = 0;

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (letter) => letter.charCodeAt(0)));
  } catch {
    return null;
  }
}

/** New memory with a kernel that works on it, unless this host will not give one. */
export function kernelMemory(bytes: number): KernelMemory | undefined {
  if (compiled === undefined) compiled = compile();
  if (compiled === null || turnsToWait-- > 0) return undefined;
  try {
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    refusals = 0;
    return { buffer: memory.buffer, kernel: exports as unknown as Kernel };
  } catch {
    turnsToWait = 2 ** refusals++;
    return undefined;
  }
}
