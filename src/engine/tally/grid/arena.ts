// A WebAssembly memory takes time to make and gigabytes of address space, so small tallies share one. Nothing is
// handed out twice or freed by hand: an arena is garbage once all the tallies in it are.
import { type Kernel, kernelMemory } from './kernel.js';
import { WALK_FLOATS } from './walk-format.js';

/** Zeroed memory, seen three ways. It never grows, so the views stay good. */
export interface Arena {
  readonly bytes: Int8Array;
  readonly words: Int32Array;
  readonly floats: Float64Array;
  /** Absent where plain code must do the work. */
  readonly kernel: Kernel | undefined;
}

/** A tally's share of an arena. */
export interface Block {
  readonly arena: Arena;
  readonly start: number;
}

const SHARED_BYTES = 4 * 2 ** 20;
const LARGEST_SHARE = SHARED_BYTES / 4;
const CACHE_LINE = 64;

const inWholeLines = (bytes: number): number => CACHE_LINE * Math.ceil(bytes / CACHE_LINE);

/** Blocks come after the room for walks. */
const FIRST_BLOCK = inWholeLines(WALK_FLOATS * Float64Array.BYTES_PER_ELEMENT);

function arenaOf(size: number): Arena {
  const { buffer = new ArrayBuffer(size), kernel } = kernelMemory(size) ?? {};
  return {
    bytes: new Int8Array(buffer),
    words: new Int32Array(buffer),
    floats: new Float64Array(buffer),
    kernel,
  };
}

let shared: Arena | undefined;
let used = 0;

export function allocateBlock(bytes: number): Block {
  const size = inWholeLines(bytes);
  if (size > LARGEST_SHARE) return { arena: arenaOf(FIRST_BLOCK + size), start: FIRST_BLOCK };
  if (!shared || used + size > SHARED_BYTES) [shared, used] = [arenaOf(SHARED_BYTES), FIRST_BLOCK];
  used += size;
  return { arena: shared, start: (used - size) | 0 };
}
