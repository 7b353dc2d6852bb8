const LONGEST_STRETCH_MS = 50;

/** Long loops await this often. Now and then it lets the event loop turn, so that a cancellation is heard. */
export function createPause(signal?: AbortSignal): () => Promise<void> {
  let last = Date.now();
  return async () => {
    if (Date.now() - last > LONGEST_STRETCH_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      last = Date.now();
    }
    signal?.throwIfAborted();
  };
}
