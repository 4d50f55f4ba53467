/** Long enough that yielding costs a few percent, and short enough for 60 frames a second. */
const SLICE_MILLISECONDS = 8;

/** Runs `work` after timers, I/O and painting have had their turn. `setTimeout` would wait a millisecond or more. */
function afterYielding(work: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?: (work: () => void) => unknown };
  if (setImmediate) {
    setImmediate(work);
    return;
  }
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = (): void => {
    port1.close();
    work();
  };
  port2.postMessage(null);
}

/**
 * Gives a way to ask for one piece of work after another, on a flat stack and in time slices.
 * A piece may ask for the next, at once or later. The first never runs in the tick that asks for it.
 */
export function inSlices(): (work: () => void) => void {
  let pending: (() => void) | undefined;
  let busy = false;
  let deadline = -Infinity;

  function drain(): void {
    busy = true;
    while (pending) {
      if (performance.now() >= deadline) {
        afterYielding(() => {
          deadline = performance.now() + SLICE_MILLISECONDS;
          drain();
        });
        return;
      }
      const work = pending;
      pending = undefined;
      work();
    }
    busy = false;
  }

  return (work) => {
    pending = work;
    if (!busy) drain();
  };
}
