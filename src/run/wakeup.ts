/** Wakes an executor's loop when something has happened, or the run is cancelled. */
export class Wakeup {
  private wake?: () => void;

  constructor(private readonly signal?: AbortSignal) {}

  readonly ring = (): void => this.wake?.();

  /** A ring is not remembered, so look at the state and call this with no `await` in between. */
  async next(): Promise<void> {
    this.signal?.throwIfAborted();
    this.signal?.addEventListener("abort", this.ring);
    await new Promise<void>((resolve) => (this.wake = resolve));
    this.signal?.removeEventListener("abort", this.ring);
    this.signal?.throwIfAborted();
  }
}
