import { platform } from "#platform";

const LONGEST_STRETCH_MS = 50;

/** Long loops await this often. Now and then it lets the event loop turn, so that a cancellation is heard. */
export function createPause(signal?: AbortSignal, stretchMs = LONGEST_STRETCH_MS): () => Promise<void> {
  let last = Date.now();
  return async () => {
    if (Date.now() - last >= stretchMs) {
      await platform.turn();
      last = Date.now();
    }
    signal?.throwIfAborted();
  };
}
